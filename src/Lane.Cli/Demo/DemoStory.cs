using System.Text.Json;
using Lane.Cli.Commands;

namespace Lane.Cli.Demo;

/// <summary>What the demo does and says.</summary>
internal sealed class DemoStory(Output output)
{
    private const string Plan = """
        {"op": "create", "key": "schema", "title": "Design the recipe schema", "status": "todo", "priority": "high", "labels": ["db"]}
        {"op": "create", "key": "ci", "title": "Set up continuous integration", "status": "todo", "labels": ["infra"]}
        {"op": "create", "key": "sketch", "title": "Sketch the home page", "status": "todo", "labels": ["ui"]}
        {"op": "create", "key": "api", "title": "Build the recipe API", "status": "todo", "priority": "high", "labels": ["api"], "depends_on": ["@schema"]}
        {"op": "create", "key": "seed", "title": "Load sample recipes", "status": "todo", "labels": ["db"], "depends_on": ["@schema"]}
        {"op": "create", "key": "home", "title": "Build the home page", "status": "todo", "labels": ["ui"], "depends_on": ["@sketch", "@api"]}
        {"op": "create", "key": "find", "title": "Search by ingredient", "status": "todo", "labels": ["api"], "depends_on": ["@api", "@seed"]}
        {"op": "create", "key": "stage", "title": "Deploy to staging", "status": "todo", "labels": ["infra"], "depends_on": ["@ci", "@api"]}
        {"op": "create", "key": "guide", "title": "Write the user guide", "labels": ["docs"], "body": "Cover:\n\n- [x] Installing\n- [ ] Adding a **recipe**"}
        {"op": "create", "key": "dark", "title": "Dark mode", "labels": ["ui"]}
        {"op": "create", "title": "Launch", "priority": "critical", "depends_on": ["@home", "@find", "@stage", "@guide"]}
        """;

    private static readonly string[] People = ["ana", "ben", "cy"];

    private readonly DemoWorld world = new(People);
    private readonly List<(int Number, string Worker)> claims = [];

    public void Tell()
    {
        Chapter("1. Ana starts a board, plans a project and shares it");
        Run("ana", "init", "--name", "Recipe site");
        Say("ana", "lane batch < plan.jsonl", $"{world.Lane("ana", ["batch"], Plan)!.Value.GetProperty("total")} tasks, with dependencies");
        Run("ana", "sync");
        foreach (var person in People[1..])
        {
            Say(person, "lane list", $"finds the board, with {world.Lane(person, ["list"])!.Value.GetProperty("total")} tasks");
        }

        Chapter("2. Three workers race for the tasks in todo, each in its own clone");
        Race();

        Chapter("3. Ben works offline while Ana edits the same task");
        world.SetOnline("ben", false);
        Run("ben", "edit", "9", "--add-label", "help", "--priority", "low");
        Run("ben", "create", "Print a shopping list", "--status", "todo");
        Run("ana", "edit", "9", "--title", "Write the cook's guide", "--priority", "high");
        world.SetOnline("ben", true);
        Run("ben", "sync");
        using var board = Board.Open(world.CloneOf("ben"));
        var merged = board.Get("9");
        Say("", $"{merged.Task.Name} has both edits:", $"{merged.Task.Title} {ListView.Extras(merged.Task)}");
        foreach (var conflict in merged.Conflicts)
        {
            Say("", $"Both set its {conflict.Field}:", $"the later, {conflict.Kept}, stands and {conflict.Other} is kept for 'lane resolve'");
        }

        Chapter("4. Work goes on");
        Run("cy", "move", "9", "in-progress", "--claim", "cy");
        Run("ana", "handoff", "10", "--note", "Try it at night.");
        Run("ben", "sync");
        End(board);
    }

    /// <summary>Does something as everyone at once, and waits for them all.</summary>
    private static void Together(IEnumerable<string> people, Action<string> work) =>
        Task.WhenAll(people.Select(person => Task.Factory.StartNew(() => work(person), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))).GetAwaiter().GetResult();

    /// <summary>All pick at the same moment, then all close. With no such rounds, the one whose clone is freshest would win every race.</summary>
    private void Race()
    {
        for (var before = -1; claims.Count > before;)
        {
            before = claims.Count;
            Together(People, Pick);
            var held = claims[before..].ToDictionary(claim => claim.Worker, claim => claim.Number);
            Together(held.Keys, person => world.Lane(person, ["close", held[person].ToString()]));
        }

        Say("", $"{claims.Count} claims", $"for {claims.DistinctBy(claim => claim.Number).Count()} different tasks");
    }

    private void Pick(string person)
    {
        if (world.Lane(person, ["pick", "--status", "todo", "--move", "in-progress"])?.GetProperty("task") is { } task)
        {
            var number = task.GetProperty("number").GetInt32();
            lock (claims)
            {
                claims.Add((number, person));
                Say(person, "lane pick", $"L-{number} {task.GetProperty("title")}");
            }
        }
    }

    private void End(Board board)
    {
        if (output.IsJson)
        {
            var picked = claims.Select(claim => new JsonObject(("number", claim.Number), ("worker", claim.Worker)));
            output.Json(("folder", world.Folder), ("clones", People.Select(world.CloneOf)), ("claims", picked), ("conflicts", board.Conflicts()));
            return;
        }

        output.Line();
        BoardView.Write(output, board.GetConfig().Name, BoardCommand.Columns(board, withDone: false));
        output.Line();
        output.Line("The remote and the clones are in ", new Span(world.Folder, Style.Bold));
        output.Line("Look around with: ", new Span($"lane -C {world.CloneOf("ben")} show 9", Style.Green));
    }

    private void Run(string person, params string[] arguments)
    {
        var answer = world.Lane(person, arguments)!.Value;
        var typed = string.Join(' ', arguments.Select(argument => argument.Contains(' ') ? $"\"{argument}\"" : argument));
        var unnumbered = answer.TryGetProperty("task", out var task) && task.GetProperty("number").ValueKind == JsonValueKind.Null;
        Say(person, $"lane {typed}", answer.GetProperty("sync").GetString() + (unnumbered ? ", no number yet" : ""));
    }

    private void Chapter(string title) => Print(blankFirst: !title.StartsWith('1'), new Span(title, Style.Bold));

    private void Say(string person, string what, string outcome) =>
        Print(blankFirst: false, new Span($"  {person,-3} ", Style.Green), person.Length == 0 ? "" : "$ ", what, " ", new Span(person.Length == 0 ? outcome : $"→ {outcome}", Style.Dim));

    private void Print(bool blankFirst, params Span[] spans)
    {
        if (output is { IsJson: false, IsQuiet: false })
        {
            if (blankFirst)
            {
                output.Line();
            }

            output.Line(spans);
            output.Flush();
        }
    }
}
