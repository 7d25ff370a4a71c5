namespace Lane.Tests.Import.Folders;

public class BacklogTests() : FormatTest("backlog-md", "backlog", Files)
{
    private const string Files = """
        === backlog/config.yml
        project_name: "Bakery"
        default_status: "To Do"
        statuses: ["To Do", "In Progress", "Done"]
        labels: [oven]
        task_prefix: "BAKE"
        === backlog/tasks/bake-7 - Crème-brûlée.md
        ---
        id: BAKE-07
        title: Crème brûlée
        status: In-Progress
        assignee: [@ana, "@ben"]
        reporter: @cy
        created_date: '2026-03-01 10:15'
        updated_date: '2026-03-02'
        labels:
          - oven
        dependencies:
          - task-4
          - bake-099
          - JIRA-4
        milestone: m-0
        priority: high
        ordinal: 1500
        type: feature
        references: [docs/torch.md]
        ---## Description

        <!-- SECTION:DESCRIPTION:BEGIN -->
        Burn it, café style.

        ```
        <!-- AC:BEGIN -->
        ```
        <!-- SECTION:DESCRIPTION:END -->

        ## Acceptance Criteria
        <!-- AC:BEGIN -->
        - [x] #1 It cracks
        - [ ] #2 It is cold
        <!-- AC:END -->

        ## Comments

        <!-- COMMENTS:BEGIN -->
        author: @ana
        created: 2026-03-02 08:00
        ---
        Above the rule.
        ---
        Below it.
        ---

        created: 2026-03-02 09:00
        ---
        Second.
        ---
        <!-- COMMENTS:END -->
        === backlog/tasks/old/bake-7.1 - Sugar.md
        ---
        id: bake-7.1
        title: Sugar: brown
        status: Won't Do
        created_date: 03-06-25
        parent_task_id: bake-7
        milestone: Summer
        ---
        === backlog/tasks/old/notes.md
        # Loose notes
        === backlog/completed/bake-4 - Torch.md
        ---
        id: BAKE-4
        title: Torch
        status: Completed
        created_date: 2026-02-01 10:15:30
        ---
        === backlog/archive/tasks/bake-4 - Candle.md
        ---
        id: bake-4
        title: Candle
        status: To Do
        created_date: 2026-01-01
        ---
        === backlog/drafts/draft-4 - Flan.md
        ---
        id: DRAFT-4
        title: Flan
        status: To Do
        created_date: 2026-01-02
        ---
        === backlog/milestones/m-0 - spring.md
        ---
        id: m-0
        title: Spring
        ---
        === backlog/docs/doc-1 - Guide.md
        # Guide
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (creme, sugar) = (Find(board, "BAKE-07"), Find(board, "bake-7.1"));

        Assert.Equal(("Bakery", "To Do:open, In Progress:active, Done:done", "oven"), (board.Name, Statuses(board), board.Labels.Single().Name));
        Assert.Equal((7, "Crème brûlée", "high", "feature", 1500, "cy", "m-0"), (creme.Number, creme.Title, creme.Priority, creme.Type, creme.Rank, creme.Author, creme.Milestone));
        Assert.Equal(["ana", "ben"], creme.Assignees);
        Assert.Equal(["BAKE-4", "bake-099", "JIRA-4"], creme.DependsOn);
        Assert.Equal(("2026-03-01T10:15:00Z", "2026-03-02T00:00:00Z", "references=[docs/torch.md]"), (Show(creme.Created), Show(creme.Updated), Extra(creme)));
        Assert.Equal("## Description\n\nBurn it, café style.\n\n```\n<!-- AC:BEGIN -->\n```\n\n## Acceptance Criteria\n\n- [x] It cracks\n- [ ] It is cold", creme.Body);
        Assert.Equal(["ana|2026-03-02T08:00:00Z|Above the rule.\n---\nBelow it.", "|2026-03-02T09:00:00Z|Second."], Comments(creme));
        Assert.Equal((null, "Sugar: brown", "BAKE-07", "2025-06-03T00:00:00Z", "milestone/Summer"), (sugar.Number, sugar.Title, sugar.Parent, Show(sugar.Created), sugar.Milestone));
        Assert.Equal(["backlog/tasks/old/notes.md: it has no front matter between two '---' lines", "backlog/docs/doc-1 - Guide.md: it is a document, not a task"], Skipped(board));
    }

    [Fact]
    public void Import_OddStatusesAndShelves_GetTheirCategories()
    {
        using var board = NewBoard();

        Import(board, Root);

        Assert.Equal(
            [
                ("Candle", "Archived", Category.Archived), ("Crème brûlée", "In Progress", Category.Active), ("Flan", "Draft", Category.Triage), ("Spring", "To Do", Category.Open),
                ("Sugar: brown", "Won't Do", Category.Cancelled), ("Summer", "Done", Category.Done), ("Torch", "Completed", Category.Done),
            ],
            board.List(new TaskQuery { IncludeClosed = true }).Tasks.Select(task => (task.Title, task.Status, task.Category)).OrderBy(task => task.Title, StringComparer.Ordinal));
        Assert.Equal("Torch", board.Get("7").Dependencies.Single().Title);
    }

    [Fact]
    public void Read_OneIdOnTwoTasks_YieldsBothWithTheLiveOneFirst()
    {
        var twins = Read().Tasks.FindAll(task => task.Key == "BAKE-4");

        Assert.Equal([("Torch", ""), ("Candle", "status=To Do")], twins.Select(task => (task.Title, Extra(task))));
        Assert.NotEqual(twins[0].Identity, twins[1].Identity);
    }

    [Fact]
    public void Identity_MovedResavedAndGivenANewPrefix_Stays()
    {
        var before = Read().Tasks.Single(task => task.Title == "Torch").Identity;
        Edit("backlog/completed/bake-4 - Torch.md", "2026-02-01 10:15:30", "'2026-02-01 10:15'");
        Edit("backlog/completed/bake-4 - Torch.md", "BAKE-4", "COOK-004");
        Move("backlog/completed/bake-4 - Torch.md", "backlog/tasks/cook-004 - Flame.md");

        Assert.Equal(before, Find(Read(), "COOK-004").Identity);
    }

    [Fact]
    public void Read_SecondBoardBesideIt_IsNamedInTheReport()
    {
        Write("=== .backlog/config.yml\nproject_name: Old\nstatuses: [To Do, Done]");

        Assert.Contains(".backlog: it is another board; name the folder to import it", Skipped(Read()));
    }

    [Fact]
    public void Read_FolderNamedInTheRootSettings_IsFound()
    {
        Move("backlog", "planning/work");
        Move("planning/work/config.yml", "backlog.config.yml");
        Edit("backlog.config.yml", "labels:", "backlog_directory: ./planning/work/\nlabels:");

        Assert.Equal(("Bakery", 7), (Read().Name, Read().Tasks.Count));
    }
}
