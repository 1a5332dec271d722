import { PrismaPg } from "@prisma/adapter-pg";

/**
 * Prisma sends the parts of a large `createMany`, and relations that it does not join, all at once, also within a
 * transaction, which has one connection. pg deprecates queueing queries on a connection, so here they wait their turn.
 */
export class TurnTakingAdapter extends PrismaPg {
  override async connect(): ReturnType<PrismaPg["connect"]> {
    const adapter = await super.connect();
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (level) => {
      const transaction = await start(level);
      let last: Promise<unknown> = Promise.resolve();
      const inTurn =
        <Query, Result>(run: (query: Query) => Promise<Result>) =>
        (query: Query): Promise<Result> => {
          const result = last.then(() => run(query));
          last = result.catch(() => undefined);
          return result;
        };
      transaction.queryRaw = inTurn(transaction.queryRaw.bind(transaction));
      transaction.executeRaw = inTurn(transaction.executeRaw.bind(transaction));
      return transaction;
    };
    return adapter;
  }
}
