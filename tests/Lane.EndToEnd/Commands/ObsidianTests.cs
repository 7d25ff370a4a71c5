using System.Text.Json.Nodes;
using Lane.EndToEnd.Terminal;

namespace Lane.EndToEnd.Commands;

public class ObsidianTests : BoardTest
{
    private static readonly string? Samples = Environment.GetEnvironmentVariable("LANE_SAMPLE_BOARDS");

    [Fact]
    public void RealKanvasBoard_GoesThroughImportCanvasAnEditAndBack()
    {
        Assert.SkipWhen(string.IsNullOrEmpty(Samples), "LANE_SAMPLE_BOARDS is not set.");
        var source = Path.Combine(Samples, "kanvas", "office-planning", "office_planning.canvas");
        var (ana, original) = (World.Clone("ana"), JsonNode.Parse(File.ReadAllText(source))!);
        ana.Lane("import", source);
        ana.Lane("sync");
        var keys = ana.Tasks("--all", "--fields", "id,aliases").ToDictionary(task => task.Text("id"), task => task.Texts("aliases")[0].Split(':')[^1]);
        string? KeyOf(JsonNode node) => node["lane"] is { } mark ? keys.GetValueOrDefault((string)mark["task"]!) : null;

        Assert.Equal(60, ana.Json("obsidian").Number("cards"));

        var canvas = Read(ana);
        Assert.Equal(Meaning(original, node => (string?)node["text"] is ['#', '#', ' ', .. var rest] ? rest.Split(' ')[0] : null), Meaning(canvas, KeyOf));
        JsonNode Card(string key) => Nodes(canvas).Single(node => KeyOf(node) == key);
        Card("OP-170")["color"] = "2";
        canvas["nodes"]!.AsArray().Add(JsonNode.Parse("""{"id": "n1", "type": "text", "text": "## Revisión final", "x": -900, "y": -900, "width": 250, "height": 60, "color": "1"}"""));
        canvas["edges"]!.AsArray().Add(new JsonObject { ["id"] = "e1", ["fromNode"] = (string)Card("OP-170")["id"]!, ["toNode"] = "n1" });
        File.WriteAllText(PathIn(ana), canvas.ToJsonString());

        Assert.Equal("published", ana.Json("absorb", "board").Text("sync"));

        var ben = World.Clone("ben");
        var (edited, added) = (ben.Show("kanvas:OP-170"), ben.Tasks("title:Revisi*final").Single());
        Assert.Equal(("active", "open", edited.Text("id")), (edited.Text("category"), added.Text("category"), added.Texts("depends_on").Single()));
        var drawn = Nodes(Read(ana)).Single(node => (string)node["id"]! == "n1");
        Assert.Equal((null, -900), ((string?)drawn["color"], (int)drawn["x"]!));
        Assert.Equal((0, ""), (ana.Json("absorb", "board").Number("total"), ana.Git("status", "--porcelain")));
    }

    [Fact]
    public void Obsidian_MakesAVaultUnlessItIsInOne_AndLeavesABrokenCanvasAlone()
    {
        Seed(Repo, "A");
        Assert.Equal(1, Repo.Json("obsidian", "--dry-run").Number("cards"));
        Assert.False(Directory.Exists(Path.Combine(Repo.Path, "board")));
        Directory.CreateDirectory(Path.Combine(Repo.Path, "notes", ".obsidian"));

        Assert.Equal(Path.Combine(Repo.Path, "board"), Repo.Json("obsidian", "--layout", "Down").Text("vault"));
        Assert.Equal(Path.Combine(Repo.Path, "notes"), Repo.Json("obsidian", "notes/plan").Text("vault"));

        Assert.True(Directory.Exists(Path.Combine(Repo.Path, "board", ".obsidian")));
        Assert.Equal("down", Repo.Json("obsidian").Text("layout"));
        File.WriteAllText(PathIn(Repo), "{\n<<<<<<<");
        Assert.Contains("line 2", Fails(Repo, 1, "unreadable_canvas", "obsidian").Text("message"));
        Assert.Contains("Board.canvas", Repo.Try("absorb", "board").Exits(1).Stderr);
        Assert.Equal("{\n<<<<<<<", File.ReadAllText(PathIn(Repo)));
    }

    [Fact]
    public void Watch_TakesARecolouring_AndDrawsWhatTheBoardGains()
    {
        Seed(Repo, "A");
        const string Script = """
            trap : INT
            (until [ -f board/.lane-canvas ]; do sleep 0.1; done; lane create Second -q >/dev/null
             until grep -q Second board/.lane-canvas; do sleep 0.1; done; sed -i '/Second/s/"color":"1"/"color":"5"/' board/Board.canvas) &
            lane obsidian --watch
            """;

        Screen.Of(Repo, 200, Script, ("Absorbed L-2 Second (review)", ["C-c"]));

        Assert.Equal("2", Numbers(Repo, "list", "status:review"));
    }

    private static string PathIn(TestRepo repo) => Path.Combine(repo.Path, "board", "Board.canvas");

    private static JsonNode Read(TestRepo repo) => JsonNode.Parse(File.ReadAllText(PathIn(repo)))!;

    private static IEnumerable<JsonNode> Nodes(JsonNode canvas) => canvas["nodes"]!.AsArray().OfType<JsonNode>();

    /// <summary>Each task's colour and each arrow between tasks, by the tasks' keys.</summary>
    private static string[] Meaning(JsonNode canvas, Func<JsonNode, string?> keyOf)
    {
        var cards = Nodes(canvas).Where(node => keyOf(node)?.StartsWith("OP-", StringComparison.Ordinal) == true).ToDictionary(node => (string)node["id"]!);
        var arrows = canvas["edges"]!.AsArray().Select(edge => (From: (string)edge!["fromNode"]!, To: (string)edge["toNode"]!)).Where(edge => cards.ContainsKey(edge.From) && cards.ContainsKey(edge.To));
        return [.. cards.Values.Select(node => $"{keyOf(node)} {node["color"]}").Concat(arrows.Select(edge => $"{keyOf(cards[edge.From])} > {keyOf(cards[edge.To])}")).Distinct().Order(StringComparer.Ordinal)];
    }
}
