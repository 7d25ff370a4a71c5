namespace Lane.Tests.Import.Folders;

public class RiptskTests() : FormatTest("riptsk", ".", Files)
{
    private const string Files = """
        === riptsk.yaml
        defaults: {state: todo, priority: low}
        boards:
          - name: home
            states: [todo, done]
          - name: shop
            states: [todo, baking, done]
        === templates/bug.md
        ---
        title: Template
        ---
        === issues/CAF-042.md
        ---
        id: CAF-042
        title: Café sign
        state: baking                 # the older key
        board: shop
        project: cafe
        org: ~
        priority: urgent
        labels: [paint]
        assignee: ana
        milestone: Opening
        order: 2
        weight: 3
        due: 2026-03-20
        github: {repo: cafe/sign, issue_id: 42}
        local_updated_at: 2026-03-13T11:05:00Z
        ---

        Blue.

        ---
        <!-- TSK:REMOTE:START (written by sync) -->

        ## Comments

        **ben** · 2026-03-12T09:14:00Z
        Or green.

        ## Linked MRs

        - !8 paint

        <!-- TSK:REMOTE:END -->
        === issues/CAF-042.REMOTE.md
        ---
        conflict_role: remote
        id: CAF-042
        title: Other side
        ---
        === issues/LOCAL-123456.md
        ---
        id: LOCAL-123456
        title: Ladder
        status: done
        state_reason: not_planned
        assignees: [ana, ben]
        issue_type: chore
        local_updated_at: 2026-03-14T11:05:00Z
        ---
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (sign, ladder) = (Find(board, "CAF-042"), Find(board, "LOCAL-123456"));

        Assert.Equal(("todo:open, baking:active, done:done", "todo", "low"), (Statuses(board), board.DefaultStatus, board.DefaultPriority));
        Assert.Equal(["low", "medium", "high", "urgent"], board.Priorities);
        Assert.Equal((42, "Café sign", "baking", "urgent", "ana", 2, 3), (sign.Number, sign.Title, sign.Status, sign.Priority, sign.Assignees.Single(), sign.Rank, sign.Estimate));
        Assert.Equal((new DateOnly(2026, 3, 20), null, "2026-03-13T11:05:00Z"), (sign.Due, sign.Created, Show(sign.Updated)));
        Assert.Equal(("Blue.\n\n## Linked MRs\n\n- !8 paint", "board=shop; project=cafe; github={repo: cafe/sign, issue_id: 42}"), (sign.Body, Extra(sign)));
        Assert.Equal(["ben|2026-03-12T09:14:00Z|Or green."], Comments(sign));
        Assert.Equal(("Opening", "milestone", "todo"), (Find(board, sign.Milestone).Title, Find(board, sign.Milestone).Type, Find(board, sign.Milestone).Status));
        Assert.Equal((null, "done", "not_planned", "chore", 2), (ladder.Number, ladder.Status, ladder.Resolution, ladder.Type, ladder.Assignees.Count));
        Assert.Equal(["issues/CAF-042.REMOTE.md: it is one side of a sync conflict, and the issue's own file stands"], Skipped(board));
    }

    [Fact]
    public void Read_IssuesWithoutTheSettings_AreStillFound() => Assert.Equal(Read().Tasks.Select(task => task.Identity), Read("issues").Tasks.Select(task => task.Identity));

    [Fact]
    public void Read_TwoProjects_GivesNoNumbers()
    {
        Edit("issues/LOCAL-123456.md", "LOCAL-123456", "GL-CHR-WOR--42");

        Assert.Equal((null, null), (Find(Read(), "CAF-042").Number, Find(Read(), "GL-CHR-WOR--42").Number));
    }
}
