namespace Lane.Tests.Import.Folders;

public class DotSkillsTests() : FormatTest("dot-skills", "kanban", Files)
{
    private const string Files = """
        === kanban/README.md
        # Board
        === kanban/ready-to-review/feat--menu.md
        ---
        type: feature
        project: shop
        created: 2026-02-04
        priority: high
        session:
        git-ref: 0123e45
        workstream: opening
        depends-on:
          - bug--oven
        depends-on-workstreams: [permits]
        tags: [ui]
        ---

        # Café menu

        - [x] Print it
        === kanban/todo/bug--oven.md
        # Oven
        === kanban/reviews/feat--menu.md
        Read it aloud.
        === kanban/reviews/feat--gone.md
        Of a ticket that was deleted.
        === kanban/workstreams/opening.md
        ---
        slug: opening
        status: active
        tickets: [bug--oven, feat--menu]
        depends-on-workstreams: [permits]
        ---
        # Opening
        === kanban/workstreams/permits.md
        ---
        status: completed
        ---
        # Permits
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (menu, oven, opening) = (Find(board, "feat--menu"), Find(board, "bug--oven"), Find(board, "opening"));

        Assert.Equal("todo:open, in-progress:active, ready-to-review:review, done:done", Statuses(board));
        Assert.Equal(("Café menu", "ready-to-review", "feature", "high", "ui", "opening", 1), (menu.Title, menu.Status, menu.Type, menu.Priority, menu.Labels.Single(), menu.Parent, menu.Rank));
        Assert.Equal(("2026-02-04T00:00:00Z", "- [x] Print it", "project=shop; git-ref=0123e45"), (Show(menu.Created), menu.Body, Extra(menu)));
        Assert.Equal(["bug--oven", "permits"], menu.DependsOn);
        Assert.Equal(["review.md=Read it aloud.\n"], Attachments(menu));
        Assert.Equal(("Oven", "bug", "opening", 0), (oven.Title, oven.Type, oven.Parent, oven.Rank));
        Assert.Equal(("workstream", "in-progress", "permits", "done"), (opening.Type, opening.Status, opening.DependsOn.Single(), Find(board, "permits").Status));
        Assert.Equal(["kanban/reviews/feat--gone.md: it is not a task of dot-skills"], Skipped(board));
    }

    [Fact]
    public void Identity_MovedAndRenamedInGit_Stays()
    {
        var source = World.Init("source");
        source.Git("add", ".");
        source.Git("commit", "-qm", "Add");
        var before = Find(Read(), "feat--menu").Identity;

        source.Git("mv", "kanban/ready-to-review/feat--menu.md", "kanban/todo/feat--card.md");

        Assert.Equal(before, Find(Read(), "feat--card").Identity);
    }
}
