# From an idea to a published piece, with sign-off and a date before it is scheduled.
statuses: [ideas, planned, {name: drafting, category: active}, review, {name: scheduled, category: active}, {name: published, category: done}, cancelled, archived]
workflow:
  ideas:
    to: [planned, drafting, cancelled]
  planned:
    to: [ideas, drafting, cancelled]
  drafting:
    to: [planned, review, cancelled]
  review:
    to: [planned, drafting, scheduled, cancelled]
  scheduled:
    requires: [approval, "field:due"]
types: [campaign, article, email, post, event]
fields:
  channel: {type: list, values: [blog, email, social, ads, press]}
  budget: {type: number}
views:
  calendar: {query: "has:due", sort: [due], group: due}
