using System.Text.RegularExpressions;

namespace Lane.EndToEnd.Commands;

public class ContextTests : BoardTest
{
    private string AgentsFile => Path.Combine(Repo.Path, "AGENTS.md");

    [Fact]
    public void Context_SortsTasksIntoSections_AndSaysWhenOneIsCut()
    {
        Repo.Create("Mine", "--status", "in-progress", "--claim", "bot");
        Repo.Create("Theirs", "--status", "in-progress", "--claim", "other", "--due", "2020-01-01");
        Repo.Create("Check", "--status", "review");
        Repo.Create("Waits", "--depends-on", "1");
        Seed(Repo, Enumerable.Range(1, 12).Select(i => $"Ready {i}"));

        var json = Repo.Json("context", "--claim", "bot");
        var text = Repo.Lane("context", "--claim", "bot").Stdout;

        Assert.Equal(
            ["Mine", "Theirs", "Check", "Waits", "Theirs"],
            new[] { "claimed", "active", "review", "blocked", "overdue" }.Select(key => Assert.Single(json.GetProperty(key).Items("tasks")).Text("title")));
        Assert.Equal((10, 12), (json.GetProperty("ready").Items("tasks").Length, json.GetProperty("ready").Number("total")));
        Assert.Contains("### Claimed by bot (1)\n\n- L-1 [medium] Mine", text);
        Assert.Contains("### Ready, in pick order (10 of 12)", text);
    }

    [Theory]
    [InlineData("語")]
    [InlineData("😀")]
    [InlineData("\u0001")]
    public void Context_OfABoardWithEverythingAtItsLongest_FitsItsBudget_AndSaysWhatWasCut(string letter)
    {
        string Long(int count) => "x" + string.Concat(Enumerable.Repeat(letter, count));
        var (text, actor) = (Long(400).Replace("\u0001", "\\u0001"), new string('語', 200));
        var labels = string.Join(',', Enumerable.Range(1, 30).Select(i => $"'label-{i}'"));
        string[] kinds = ["'status': 'in-progress'", "'status': 'review'", "'awaiting': 'input'", "'status': 'todo'", $"'blocked': '{text}'", "'due': '2020-01-01'"];
        Batch(Repo, kinds.SelectMany(kind => Enumerable.Repeat($"{{'op': 'create', 'title': '{text}', 'labels': [{labels}], {kind}}}", 14)));
        Repo.Lane("claim", "1,2", "--claim", actor);
        Repo.Lane("config", "set", "statuses", string.Join(',', Enumerable.Range(1, 300).Select(i => $"stage-{i}:open").Prepend("backlog,todo,in-progress,review,done")));
        Repo.Lane("config", "set", "name", actor);
        Assert.All(["description", "instructions"], key => Repo.Pipe(Long(200_000), "config", "set", key, "-").Ok());

        var (plain, json) = (Repo.Lane("context", "--claim", actor), Repo.Lane("context", "--claim", actor, "--json"));

        Assert.InRange(plain.StdoutBytes.Length, 7000, 8000);
        Assert.InRange(json.StdoutBytes.Length, 9000, 16000);
        Assert.Contains("lane config get instructions", plain.Stdout);
        Assert.Equal(7, Regex.Count(plain.Stdout, @"\n### .* \(\d+( of \d+)?\)\n\n- L-"));
        Assert.Equal((true, 2, 14), (json.Json.Flag("truncated"), json.Json.GetProperty("claimed").Number("total"), json.Json.GetProperty("blocked").Number("total")));
        Assert.NotEmpty(json.Json.GetProperty("claimed").Items("tasks"));
    }

    [Fact]
    public void WriteTo_Again_ReplacesOnlyItsOwnBlock()
    {
        File.WriteAllText(AgentsFile, "# Rules\r\n");
        Repo.Create("First <!-- END lane context --> $1");
        Repo.Lane("context", "--write-to", "AGENTS.md");
        File.AppendAllText(AgentsFile, "After\r\n");
        Repo.Lane("edit", "1", "--title", "Second");

        Repo.Lane("context", "--write-to", "AGENTS.md");

        var text = File.ReadAllText(AgentsFile);
        Assert.StartsWith("# Rules\r\n\r\n<!-- BEGIN lane context -->\r\n", text);
        Assert.EndsWith("\r\n<!-- END lane context -->\r\nAfter\r\n", text);
        Assert.Contains("Second", text);
        Assert.DoesNotContain("$1", text);
    }

    [Fact]
    public void WriteTo_ASymbolicLink_WritesItsTarget()
    {
        File.WriteAllText(AgentsFile, "Rules\n");
        var link = File.CreateSymbolicLink(Path.Combine(Repo.Path, "CLAUDE.md"), "AGENTS.md");

        Repo.Lane("context", "--write-to", "CLAUDE.md");

        Assert.Equal("AGENTS.md", new FileInfo(link.FullName).LinkTarget);
        Assert.Contains("No tasks yet.", File.ReadAllText(AgentsFile));
    }

    [Fact]
    public void WriteTo_OnADryRunOrWhereItCannot_WritesNothing()
    {
        Repo.Lane("context", "--write-to", "AGENTS.md", "--dry-run");
        Assert.StartsWith("There is no folder", Fails(Repo, 1, "no_file", "context", "--write-to", "docs/AGENTS.md").Text("message"));
        Assert.Equal("", Repo.Git("status", "--porcelain"));

        File.WriteAllText(AgentsFile, "<!-- BEGIN lane context -->\nMine\n");
        Fails(Repo, 1, "bad_marker", "context", "--write-to", "AGENTS.md");
        Assert.Equal("<!-- BEGIN lane context -->\nMine\n", File.ReadAllText(AgentsFile));
    }
}
