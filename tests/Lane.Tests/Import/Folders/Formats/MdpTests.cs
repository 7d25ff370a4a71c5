namespace Lane.Tests.Import.Folders;

public class MdpTests() : FormatTest("mdp", ".mdp", Files)
{
    private const string Files = """
        === .mdp/settings.json
        {"issues": {"prefix": "ISS",
          "statuses": {"triage": [{"name": "Heard"}], "backlog": [{"name": "Later"}], "started": [{"name": "Cooking"}, {"name": "In Review"}], "completed": [{"name": "Served"}], "canceled": [{"name": "Burnt"}]},
          "priorities": [{"name": "None"}, {"name": "Low"}, {"name": "Urgent"}], "labels": [{"name": "hot", "description": "Mind your hands"}]},
         "milestones": {"prefix": "M", "statuses": {"planned": [{"name": "Dreaming"}], "completed": [{"name": "Reached"}]}}}
        === .mdp/project.md
        ---
        title: Café
        description: By the river
        instructions: Wash up.
        health: at-risk
        log:
          - {timestamp: 2026-03-01T10:00:00Z, author: ana, body: Rent went up}
        ---

        We open in May.
        === .mdp/templates/issue-template.md
        ---
        title: Template
        ---
        === .mdp/issues/ISS-1-soup/ISS-1-soup.md
        ---
        id: ISS-1
        title: Soup
        type: task
        status: Cooking
        priority: null
        labels: [hot]
        assignee: ana
        milestone: M-1
        estimate: 3
        spent: 1.5
        dueDate: 2026-05-01
        blockedBy: [ISS-9]
        parent: ISS-2
        relatedTo: [ISS-2]
        checklist:
          - {text: Chop, done: true}
          - {text: Boil, done: false}
        log:
          - {timestamp: 2026-03-02T10:00:00Z, author: ben, body: Salty}
          - {date: 2026-03-03, note: Better, mood: glad}
        createdAt: 2026-03-01T10:00:00.299Z
        updatedAt: 2026-03-03T10:00:00Z
        ---

        Leek.
        === .mdp/issues/ISS-1-soup/recipe.md
        Boil.
        === .mdp/issues/later/ISS-2-old-name/ISS-2-menu.md
        ---
        id: ISS-2
        title: Menu
        status: Later
        createdAt: 2026-03-01T11:00:00Z
        ---
        === .mdp/milestones/M-1-opening/M-1-opening.md
        ---
        id: M-1
        title: Opening
        status: Dreaming
        startDate: 2026-04-01
        createdAt: 2026-03-01T09:00:00Z
        ---
        === .mdp/docs/plan.md
        # Plan
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (soup, opening) = (Find(board, "ISS-1"), Find(board, "M-1"));

        Assert.Equal(("Café", "By the river", "Wash up.\n\nWe open in May.", "at-risk"), (board.Name, board.Description, board.Instructions, board.Health));
        Assert.Equal("Heard:triage, Later:open, Cooking:active, In Review:review, Served:done, Burnt:cancelled", Statuses(board));
        Assert.Equal(["None", "Low", "Urgent"], board.Priorities);
        Assert.Equal(new("hot", null, "Mind your hands"), board.Labels.Single());
        Assert.Equal(["2026-03-01T10:00:00Z|ana|comment||Rent went up"], Events(board));
        Assert.Equal((1, "Soup", "Cooking", "None", "ana", "M-1", "Leek."), (soup.Number, soup.Title, soup.Status, soup.Priority, soup.Assignees.Single(), soup.Milestone, soup.Body));
        Assert.Equal((3, 1.5m, new DateOnly(2026, 5, 1), "2026-03-01T10:00:00.299Z", ""), (soup.Estimate, soup.Spent, soup.Due, Show(soup.Created), Extra(soup)));
        Assert.Equal(("ISS-2", "ISS-9", ("related", "ISS-2")), (soup.Parent, soup.DependsOn.Single(), soup.Links.Single()));
        Assert.Equal([new("Chop", true), new("Boil", false)], soup.Checklist);
        Assert.Equal(["ben|2026-03-02T10:00:00Z|Salty", "|2026-03-03T00:00:00Z|Better\n\nmood: glad"], Comments(soup));
        Assert.Equal(["recipe.md=Boil.\n"], Attachments(soup));
        Assert.Equal("Menu", Find(board, "ISS-2").Title);
        Assert.Equal((null, "milestone", new DateOnly(2026, 4, 1), Category.Open), (opening.Number, opening.Type, opening.Start, board.Categories[opening.Status]));
        Assert.Equal([".mdp/docs/plan.md: it is a document, not a task"], Skipped(board));
    }
}
