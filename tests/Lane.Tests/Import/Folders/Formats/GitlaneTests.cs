namespace Lane.Tests.Import.Folders;

public class GitlaneTests() : FormatTest("gitlane", ".gitlane", Files)
{
    private const string Files = """
        === .gitlane/project.yml
        name: Café
        description: By the river
        === .gitlane/issues/workflow.json
        {"initial_state": "todo", "states": {"aired": {"name": "On Air"}, "in_progress": {"name": "In Progress"}, "todo": {"name": "To Do"}},
         "transitions": {"todo": {"start": {"to": "in_progress"}}, "in_progress": {"air": {"to": "aired"}}}}
        === .gitlane/issues/issues.toml
        issue_prefix = "ISS"
        priority_order = ["p1", "p2", "p0"]

        [priorities]
        p0 = { name = "No Priority" }
        p1 = { name = "Urgent" }
        p2.name = "High"
        === .gitlane/issues/labels.toml
        [label_groups]
        type = { name = "Type", color = "#334155" }

        [labels.type_bug]
        name = "Bug"
        description = "It is broken"
        group = "type"
        === .gitlane/issues/templates/default/issue.md
        +++
        title = "Template"
        +++
        === .gitlane/issues/todo/ISS-mmm00001/issue.md
        +++
        title = "In TOML"
        created_at = 2026-03-27T10:00:00+01:00
        updated_at = "2026-03-28T10:00:00Z"
        reporter = "ana"
        assignees = ["ben"]
        priority = "p1"
        labels = ["type_bug", "loose"]
        points = 1.5
        +++
        Text.
        === .gitlane/issues/todo/ISS-mmm00001/comments/first.md
        ---
        author: ben
        created_at: 2026-03-28T11:00:00Z
        ---
        Seen.
        === .gitlane/issues/todo/ISS-mmm00001/attachments/log.txt
        boom
        === .gitlane/issues/in_progress/ISS-mmm00002/issue.md
        ---
        title: In YAML
        ---
        === .gitlane/issues/aired/ISS-mmm00003/issue.md
        {
          "title": "In JSON, é }",
          "priority": "p2"
        }

        After it.
        === .gitlane/issues/aired/ISS-mmm00004/issue.md
        +++
        title = "Cut
        +++
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (toml, yaml, json) = (Find(board, "ISS-mmm00001"), Find(board, "ISS-mmm00002"), Find(board, "ISS-mmm00003"));

        Assert.Equal(("Café", "By the river", "To Do:open, In Progress:active, On Air:done"), (board.Name, board.Description, Statuses(board)));
        Assert.Equal(["No Priority", "High", "Urgent"], board.Priorities);
        Assert.Equal(["On Air"], board.Transitions["In Progress"]);
        Assert.Equal(new("Bug", "#334155", "It is broken", "type"), board.Labels.Single());
        Assert.Equal(("In TOML", "To Do", "Urgent", "ana", "ben", "Text.", "points=1.5"), (toml.Title, toml.Status, toml.Priority, toml.Author, toml.Assignees.Single(), toml.Body, Extra(toml)));
        Assert.Equal(("2026-03-27T09:00:00Z", "2026-03-28T10:00:00Z"), (Show(toml.Created), Show(toml.Updated)));
        Assert.Equal(["Bug", "loose"], toml.Labels);
        Assert.Equal(["ben|2026-03-28T11:00:00Z|Seen."], Comments(toml));
        Assert.Equal(["log.txt=boom\n"], Attachments(toml));
        Assert.Equal(("In YAML", "No Priority", 1_773_231_077_378), (yaml.Title, yaml.Priority, yaml.Created?.ToUnixTimeMilliseconds()));
        Assert.Equal(("In JSON, é }", "On Air", "High", "After it."), (json.Title, json.Status, json.Priority, json.Body));
        Assert.Equal([".gitlane/issues/aired/ISS-mmm00004/issue.md: its front matter is broken TOML"], Skipped(board));
    }
}
