FROM node:24-trixie-slim AS build
WORKDIR /source
COPY . .
# The same files as the npm package, with the locked versions of its dependencies.
RUN npm run setup \
 && npm pack --ignore-scripts --pack-destination /tmp \
 && mkdir /plenum && tar -xzf /tmp/plenum-*.tgz -C /plenum --strip-components=1 \
 && cp package-lock.json /plenum
WORKDIR /plenum
RUN npm ci --omit=dev --ignore-scripts

FROM node:24-trixie-slim
COPY --from=build --chown=node:node /plenum /plenum
RUN ln -s /plenum/bin/plenum.js /usr/local/bin/plenum && install -d -o node -g node -m 700 /data
USER node
WORKDIR /data
ENV PLENUM_DATA=/data PLENUM_HOST=0.0.0.0 PORT=3000
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=15s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/api/health').then((reply) => process.exit(reply.ok ? 0 : 1))"]
CMD ["plenum", "start"]
