namespace Lane.Tests.Import.Folders;

public class TicketTests() : FormatTest("ticket", ".tickets", Files)
{
    private const string Files = """
        === .tickets/ca-1f0e.md
        ---
        id: ca-1f0e
        status: in_progress
        deps: [ca-zz9x]
        links: [ca-zz9x]
        created: 2026-02-11T02:29:08Z
        type: bug
        priority: 1
        assignee: Ana Díaz
        external-ref: gh #12
        parent: ca-zz9x
        tags: [ui, door]
        ---
        # Café door sticks

        Push harder.

        ## Notes

        **2026-02-11T13:30:21Z**

        # A heading in a note

        ```
        **2026-02-11T13:40:00Z**
        ```

        **2026-02-12T08:00:00Z**

        Oiled.
        === .tickets/ca-zz9x.md
        ---
        id: ca-zz9x
        status: closed
        deps: []
        links: []
        created: 2026-02-10T02:29:08Z
        ---
        # Oil

        ## Notes

        Written by hand.
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var door = Find(board, "ca-1f0e");

        Assert.Equal(("Café door sticks", "in_progress", "bug", "1", "Ana Díaz"), (door.Title, door.Status, door.Type, door.Priority, door.Assignees.Single()));
        Assert.Equal(("ca-zz9x", "ca-zz9x", ("related", "ca-zz9x")), (door.Parent, door.DependsOn.Single(), door.Links.Single()));
        Assert.Equal(["ui", "door"], door.Labels);
        Assert.Equal(("2026-02-11T02:29:08Z", "Push harder.", "external-ref=gh #12"), (Show(door.Created), door.Body, Extra(door)));
        Assert.Equal(["|2026-02-11T13:30:21Z|# A heading in a note\n\n```\n**2026-02-11T13:40:00Z**\n```", "|2026-02-12T08:00:00Z|Oiled."], Comments(door));
        Assert.Equal(("## Notes\n\nWritten by hand.", ""), (Find(board, "ca-zz9x").Body, Extra(Find(board, "ca-zz9x"))));
        Assert.Equal(["4", "3", "2", "1", "0"], board.Priorities);
    }

    [Fact]
    public void Read_HeadingWithANoBreakSpace_IsStillTheTitle()
    {
        Edit(".tickets/ca-zz9x.md", "# Oil", "#\u00a0Oil");

        Assert.Equal("Oil", Find(Read(), "ca-zz9x").Title);
    }
}
