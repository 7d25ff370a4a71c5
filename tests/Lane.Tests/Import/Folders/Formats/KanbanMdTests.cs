namespace Lane.Tests.Import.Folders;

public class KanbanMdTests() : FormatTest("kanban-md", "kanban", Files)
{
    private const string Files = """
        === kanban/config.yml
        version: 10
        board:
            name: Café
        tasks_dir: cards
        statuses:
            - name: inbox-2
            - name: building
              require_claim: true
            - name: needs-review
            - name: done
            - name: blocked
            - name: archived
        priorities: [someday, soon, now]
        defaults: {status: inbox-2, priority: soon}
        wip_limits: {building: 2}
        claim_timeout: 2h
        next_id: 9
        === kanban/cards/001-oven.md
        ---
        id: 1
        title: 'Oven: repair'
        status: done
        priority: now
        created: 2026-03-01T10:00:00.123456+01:00
        updated: 2026-03-03T10:00:00+01:00
        started: 2026-03-02T10:00:00+01:00
        completed: 2026-03-03T10:00:00+01:00
        claimed_by: ana
        ---
        === kanban/cards/002-menu.md
        ---
        id: 2
        title: Print the menu
        status: building
        class: expedite
        created: 2026-03-04T09:00:00Z
        assignee: ben
        tags:
            - paper
        due: 2026-04-01
        estimate: 4h
        parent: 1
        depends_on: [1]
        blocked: true
        block_reason: No ink
        claimed_by: ben
        claimed_at: 2026-03-05T09:00:00Z
        ---

        Two pages.

        [[2026-03-05]] Thu 11:46
        Asked for ink.
        === kanban/cards/scratch.md
        Just a thought.
        === kanban/activity.jsonl
        {"timestamp":"2026-03-01T10:00:00+01:00","action":"create","task_id":7,"detail":"Gone since"}
        {"timestamp":
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (oven, menu) = (Find(board, "1"), Find(board, "2"));

        Assert.Equal(("Café", 8, TimeSpan.FromHours(2), "inbox-2", "soon"), (board.Name, board.LastNumber, board.ClaimTimeout, board.DefaultStatus, board.DefaultPriority));
        Assert.Equal("inbox-2:open, building:active, needs-review:review, done:done, blocked:active, archived:archived", Statuses(board));
        Assert.Equal(["someday", "soon", "now"], board.Priorities);
        Assert.Equal(2, board.StatusLimits["building"]);
        Assert.Equal((1, "Oven: repair", "done", "now", "", "claimed_by=ana"), (oven.Number, oven.Title, oven.Status, oven.Priority, oven.Body, Extra(oven)));
        Assert.Equal(("2026-03-01T09:00:00.123Z", "2026-03-02T09:00:00Z", "2026-03-03T09:00:00Z"), (Show(oven.Created), Show(oven.Started), Show(oven.Closed)));
        Assert.Null(oven.Claim);
        Assert.Equal(("expedite", "ben", "paper", new DateOnly(2026, 4, 1)), (menu.Class, menu.Assignees.Single(), menu.Labels.Single(), menu.Due));
        Assert.Equal(("1", "1", "No ink", "estimate=4h"), (menu.Parent, menu.DependsOn.Single(), menu.BlockReason, Extra(menu)));
        Assert.Equal(("ben", "2026-03-05T11:00:00Z"), (menu.Claim?.Holder, Show(menu.Claim?.Expires)));
        Assert.Equal("Two pages.\n\n[[2026-03-05]] Thu 11:46\nAsked for ink.", menu.Body);
        Assert.Equal(["2026-03-01T09:00:00Z|unknown|create|7|Gone since"], Events(board));
        Assert.Equal(["kanban/cards/scratch.md: it has no front matter between two '---' lines", "kanban/activity.jsonl:2: broken JSON"], Skipped(board));
    }

    [Fact]
    public void Identity_TaskRenamedOrOnAnotherBoard_FollowsItsCreation()
    {
        var before = Find(Read(), "2").Identity;
        Edit("kanban/cards/002-menu.md", "Print the menu", "Print the card");
        Move("kanban/cards/002-menu.md", "kanban/cards/002-card.md");
        Assert.Equal(before, Find(Read(), "2").Identity);

        Edit("kanban/cards/002-card.md", "2026-03-04", "2025-01-01");
        Assert.NotEqual(before, Find(Read(), "2").Identity);
    }

    [Fact]
    public void Read_BoardOneFolderDown_IsFound()
    {
        Move("kanban", "phase-1");
        Move("phase-1", "kanban/phase-1");

        Assert.Equal(["kanban/phase-1/cards/001-oven.md", "kanban/phase-1/cards/002-menu.md"], Read().Tasks.Select(task => task.Source));
    }

    [Fact]
    public void Read_TasksFolderOutsideTheBoard_IsNotFollowed()
    {
        Move("kanban/cards", "elsewhere");
        Edit("kanban/config.yml", "tasks_dir: cards", "tasks_dir: ../elsewhere");

        var board = Read();

        Assert.Empty(board.Tasks);
        Assert.Contains("kanban/config.yml: its tasks_dir '../elsewhere' is not a folder inside the board's", Skipped(board));
    }
}
