# Agents propose, start and hand off; people approve and finish.
statuses: [proposed, todo, in-progress, review, done, cancelled, archived]
workflow:
  proposed:
    to: [accept=todo, cancelled]
  todo:
    to: [start=in-progress, cancelled]
  in-progress:
    to: [finish=review, pause=todo, cancelled]
    requires: [dependencies]
  review:
    to: [verify=done, request-changes=in-progress, todo, cancelled]
  done:
    to: [todo]
  cancelled:
    to: [todo]
agents:
  may_not: [create, approve, close, delete, configure, force]
views:
  inbox: {query: "is:awaiting", group: status}
