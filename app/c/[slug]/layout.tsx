import { conferencePage } from "@/app/_request/page";
import { Branded } from "@/components/conferences/branded";

export default conferencePage(async ({ scope, children }) => (
  <Branded accent={scope.conference.accent} className="flex flex-1 flex-col">
    {children}
  </Branded>
));
