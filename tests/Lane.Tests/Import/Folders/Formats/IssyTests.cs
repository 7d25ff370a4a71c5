namespace Lane.Tests.Import.Folders;

public class IssyTests() : FormatTest("issy", ".issy", Files)
{
    private const string Files = """
        === .issy/issues/0001-door.md
        ---
        title: [door] Fix: café #2 *now*
        priority: high
        type: bug
        scope: small
        labels: ui, front door
        status: open
        order: a0V
        depends_on: 2 0003,#4
        created: 2026-02-03T05:45:32
        updated: 2026-02-04T05:45:32
        ---

        It sticks.
        === .issy/issues/0002-bell.md
        ---
        id: "0002"
        title: "Bell: loud"
        description: In one line.
        priority: low
        type: improvement
        labels:
          - sound
        status: closed
        order: a0
        created: 2026-02-03
        ---
        And more.
        === .issy/issues/0003-mat.md
        ---
        title: Mat #1
        order: Zz
        ---
        === .issy/issues/0004-key.md
        ---
        title: Key
        order: a1
        ---
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (door, bell) = (Find(board, "0001"), Find(board, "0002"));

        Assert.Equal((1, "[door] Fix: café #2 *now*", "open", "high", "bug"), (door.Number, door.Title, door.Status, door.Priority, door.Type));
        Assert.Equal(("2026-02-03T05:45:32Z", "2026-02-04T05:45:32Z", "It sticks.", "scope=small"), (Show(door.Created), Show(door.Updated), door.Body, Extra(door)));
        Assert.Equal(["ui", "front door"], door.Labels);
        Assert.Equal(["0002", "0003", "0004"], door.DependsOn);
        Assert.Equal(("Bell: loud", "sound", "In one line.\n\nAnd more.", ""), (bell.Title, bell.Labels.Single(), bell.Body, Extra(bell)));
        Assert.Equal(["Mat #1", bell.Title, door.Title, "Key"], board.Tasks.OrderBy(task => task.Rank).Select(task => task.Title));
    }

    [Fact]
    public void Read_OlderFolder_HasTheSameIdentities()
    {
        var before = Read().Tasks.Select(task => task.Identity);
        Move(".issy/issues", ".issues");

        Assert.Equal(before, Read().Tasks.Select(task => task.Identity));
    }
}
