namespace Lane.Tests.Import.Folders;

public class TasklinTests() : FormatTest("tasklin", ".todo", Files)
{
    private const string Files = """
        === .todo/config.yaml
        default_done_status: Served
        statuses:
            - {id: 3, name: Served, order: 2}
            - {id: 1, name: Ordered, order: 0}
            - {id: 2, name: In Progress, order: 1}
            - {id: 4, name: Returned, order: 3}
        === .todo/labels.yaml
        labels: [hot]
        === .todo/tickets/12345678.yaml
        id: 12345678
        title: Café
        status: Served
        labels: [hot]
        created_at: 2026-03-01T10:00:00.42249Z
        transitions:
            - {from: To Do, to: In Progress, at: 2026-03-02T10:00:00Z}
            - {from: In Progress, to: Served, at: 2026-03-03T10:00:00Z}
        === .todo/deleted/0e123456.yaml
        id: 0e123456
        title: Tea
        status: Ordered
        created_at: 2026-03-01T11:00:00.5Z
        === .todo/tickets.yaml.bak
        tickets:
            - id: 3
              title: Café
              status: Served
              created_at: 2026-03-01T10:00:00.42249Z
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (cafe, tea) = (Find(board, "12345678"), Find(board, "0e123456"));

        Assert.Equal(("Ordered:open, In Progress:active, Served:done, Returned:active", "hot"), (Statuses(board), board.Labels.Single().Name));
        Assert.Equal((null, "Café", "Served", "hot", ""), (cafe.Number, cafe.Title, cafe.Status, cafe.Labels.Single(), Extra(cafe)));
        Assert.Equal(("2026-03-01T10:00:00.422Z", "2026-03-02T10:00:00Z", "2026-03-03T10:00:00Z"), (Show(cafe.Created), Show(cafe.Started), Show(cafe.Closed)));
        Assert.Equal(("Deleted", "status=Ordered"), (tea.Status, Extra(tea)));
        Assert.Equal(["2026-03-02T10:00:00Z|unknown|move|12345678|To Do -> In Progress", "2026-03-03T10:00:00Z|unknown|move|12345678|In Progress -> Served"], Events(board));
        Assert.Equal([".todo/tickets.yaml.bak: it is tasklin's copy of the tickets from before their migration"], Skipped(board));
    }

    [Fact]
    public void Read_OldLayout_HasNumbersAndTheSameIdentities()
    {
        var migrated = Find(Read(), "12345678");
        Move(".todo/tickets.yaml.bak", ".todo/tickets.yaml");
        Assert.Equal(2, Read().Tasks.Count);

        Directory.Delete(Prepare(".todo/tickets"), recursive: true);

        Assert.Equal((3, migrated.Identity), (Find(Read(), "3").Number, Find(Read(), "3").Identity));
    }

    [Fact]
    public void Read_OldLayoutWithOneBrokenTicket_KeepsTheOthers()
    {
        Write("""
            === .todo/tickets.yaml
            tickets:
                - id: 4
                  title: Milk: warm
                  status: Ordered
                - id: 5
                  title: Sugar
                  status: Served
            """);

        var board = Read();

        Assert.Equal(("Milk: warm", "Served"), (Find(board, "4").Title, Find(board, "5").Status));
    }
}
