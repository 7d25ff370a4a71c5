# Requests are triaged, and nothing is planned without acceptance criteria.
statuses: [inbox, ideas, {name: discovery, category: open}, planned, {name: building, category: active}, {name: validating, category: review}, shipped, dropped, archived]
workflow:
  planned:
    requires: ["section:Acceptance criteria"]
  shipped:
    requires: [checklist, children]
types: [feature, improvement, experiment, request]
fields:
  impact: {type: choice, values: [low, medium, high]}
  confidence: {type: choice, values: [low, medium, high]}
  reach: {type: number}
views:
  bets: {query: "status:ideas,discovery", sort: ["-impact", "-confidence", "-reach"]}
