namespace Lane.Tests.Import.Folders;

public class TicketsMdTests() : FormatTest("tickets-md", ".tickets", Files)
{
    private const string Files = """
        === .tickets/config.yml
        name: Café
        prefix: TIC
        stages: [backlog, execute, live, attic]
        complete_stages: [live, attic]
        archive_stage: attic
        labels:
          ui: {color: "#ff0000"}
        default_agent:
          command: never-run
        === .tickets/execute/.stage.yml
        agent:
          command: never-run
        === .tickets/execute/TIC-001.md
        ---
        id: TIC-001
        title: Tables
        priority: high
        labels: [ui]
        project: PRJ-001
        related: [TIC-002]
        blocks: [TIC-002]
        children: [TIC-002]
        created_at: 2026-04-09T22:08:14Z
        updated_at: 2026-04-10T22:08:14Z
        agent_status: running
        ---
        Round ones.
        === .tickets/backlog/TIC-002.md
        ---
        id: TIC-002
        title: Chairs
        parent: TIC-001
        project: PRJ-001
        blocked_by: [TIC-001]
        created_at: 2026-04-11T22:08:14Z
        ---
        === .tickets/projects/PRJ-001.md
        ---
        id: PRJ-001
        title: Terrace
        status: active
        created_at: 2026-04-01T22:08:14Z
        ---
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (tables, chairs, terrace) = (Find(board, "TIC-001"), Find(board, "TIC-002"), Find(board, "PRJ-001"));

        Assert.Equal(("Café", "backlog:open, execute:active, live:done, attic:archived", "#ff0000"), (board.Name, Statuses(board), board.Labels.Single().Color));
        Assert.Equal((1, "Tables", "execute", "high", "ui", "PRJ-001"), (tables.Number, tables.Title, tables.Status, tables.Priority, tables.Labels.Single(), tables.Parent));
        Assert.Equal(("2026-04-09T22:08:14Z", "2026-04-10T22:08:14Z", "Round ones.", "agent_status=running"), (Show(tables.Created), Show(tables.Updated), tables.Body, Extra(tables)));
        Assert.Equal([("blocks", "TIC-002"), ("child", "TIC-002"), ("related", "TIC-002")], tables.Links);
        Assert.Equal(("TIC-001", "TIC-001", ("related", "PRJ-001")), (chairs.Parent, chairs.DependsOn.Single(), chairs.Links.Single()));
        Assert.Equal((null, "project", "active"), (terrace.Number, terrace.Type, terrace.Status));
        Assert.Equal([".tickets/config.yml: These settings were not brought in: default_agent."], board.Warnings);
        Assert.Empty(board.Skipped);
    }

    [Fact]
    public void Identity_MovedToAnotherStage_Stays()
    {
        var before = Find(Read(), "TIC-001");
        Move(".tickets/execute/TIC-001.md", ".tickets/live/TIC-001.md");

        Assert.Equal((before.Identity, "live"), (Find(Read(), "TIC-001").Identity, Find(Read(), "TIC-001").Status));
    }

    [Fact]
    public void Read_CloneWithoutTickets_SaysWhy()
    {
        File.Delete(Prepare(".tickets/execute/TIC-001.md"));
        File.Delete(Prepare(".tickets/backlog/TIC-002.md"));

        Assert.Contains(Read().Warnings, warning => warning.Contains("makes git ignore them", StringComparison.Ordinal));
    }
}
