# Three columns and no rules.
statuses: [todo, doing, done]
