# A backlog, review before done, and the usual types and labels.
workflow:
  in-progress:
    requires: [dependencies]
  done:
    requires: [checklist]
types: [bug, feature, chore, spike]
labels:
  frontend: {color: cyan}
  backend: {color: blue}
  docs: {color: green}
  security: {color: red}
  tech-debt: {color: yellow}
  good-first-issue: {color: purple}
fields:
  severity: {type: choice, values: [minor, major, blocker]}
views:
  mine: {query: "assignee:me OR claimed_by:me", sort: [pick]}
  bugs: {query: "type:bug", sort: [priority, created]}
