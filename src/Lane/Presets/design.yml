# Explore, design, critique, and hand over once approved.
statuses: [backlog, {name: exploring, category: active}, {name: designing, category: active}, {name: critique, category: review}, {name: delivered, category: done}, cancelled, archived]
workflow:
  critique:
    requires: ["field:mockup"]
  delivered:
    requires: [approval]
types: [research, wireframe, visual, prototype, component]
labels:
  low-fidelity: {color: gray, group: fidelity}
  high-fidelity: {color: purple, group: fidelity}
  accessibility: {color: green}
fields:
  mockup: {type: text}
