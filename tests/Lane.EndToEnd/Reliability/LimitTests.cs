using System.Text;
using System.Text.RegularExpressions;

namespace Lane.EndToEnd.Reliability;

/// <summary>Each stated limit: a value at it works, and one past it is refused with the limit named and nothing changed.</summary>
public sealed partial class LimitTests : IDisposable
{
    private const int MiB = 1 << 20;

    private readonly TestWorld world = new();
    private readonly TestRepo ana;

    public LimitTests() => ana = Boards.Local(world);

    public void Dispose() => world.Dispose();

    [Fact]
    public void Title_Has1000CharactersAtMost()
    {
        var title = new string('é', 1_000);

        Assert.Equal(title, ana.Show(ana.Create(title)).Text("title"));

        AssertRefused("1000", "", "create", title + "x");
        AssertRefused("1000", "", "edit", "1", "--title", title + "x");
    }

    [Fact]
    public void Label_Has200CharactersAtMost()
    {
        var label = new string('x', 200);

        Assert.Equal([label], ana.Show(ana.Create("second", "--labels", label)).Texts("labels"));

        AssertRefused("200", "", "edit", "1", "--add-label", label + "x");
    }

    [Fact]
    public void Body_Has1MiBAtMost()
    {
        var body = new string('é', MiB / 2);

        ana.Pipe(body, "edit", "1", "--body-file", "-").Ok();

        Assert.Equal(body, ana.Show("1").Text("body"));
        AssertRefused("1 MiB", body + "x", "create", "second", "--body-file", "-");
        AssertRefused("1 MiB", new string('x', 20 * MiB), "create", "second", "--body-file", "-");
        AssertRefused("1 MiB", "", "edit", "1", "--append", "x");
    }

    [Fact]
    public void Comment_Has1MiBAtMost()
    {
        var text = new string('x', MiB);

        ana.Pipe(text, "comment", "1", "-").Ok();

        Assert.Equal(text, Assert.Single(ana.Show("1").Items("comments")).Text("body"));
        AssertRefused("1 MiB", text + "x", "comment", "1", "-");
    }

    [Fact]
    public void Attachment_Has50MiBAtMost()
    {
        var id = ana.Show("1").Text("id");
        var (path, backup) = ($"attachments/{id[0]}/{id[1]}/{id}/big.txt", ana.Lane("backup").Stdout);
        string With(int size) => LastLine().Replace(backup, count => $"  \"{path}\": \"{new string('x', size)}\"\ncount: {int.Parse(count.Groups[1].Value) + 1}");

        AssertRefused("50 MiB", With((50 * MiB) + 1), "restore", "--yes");
        ana.Pipe(With(50 * MiB), "restore", "--yes").Ok();

        Assert.Equal($"{50 * MiB}", ana.Git("cat-file", "-s", $"{Boards.Ref}:{path}"));
    }

    [Fact]
    public void Batch_Has200000OperationsAtMost()
    {
        static string Edits(int count) => new StringBuilder().Insert(0, """{"op": "edit", "id": "1", "priority": "low"}""" + "\n", count - 1)
            .Append("""{"op": "edit", "id": "1", "priority": "high"}""").ToString();

        AssertRefused("200000", Edits(200_001), "batch");
        ana.Pipe(Edits(200_000), "batch").Ok();

        Assert.Equal("high", ana.Show("1").Text("priority"));
    }

    [Fact]
    public void Yaml_IsNested32DeepAtMost()
    {
        static string Nested(int depth) => $"extra: {new string('[', depth - 1)}x{new string(']', depth - 1)}\n";

        AssertYamlLimit("32 deep", Nested(32), Nested(33), Nested(100_000));
    }

    [Fact]
    public void YamlAliases_StandFor100000CharactersAtMost()
    {
        // Each value counts for one, and for its characters.
        static string Copies(int count) => $"a: &a {new string('x', 999)}\nextra: [{string.Join(", ", Enumerable.Repeat("*a", count))}]\n";
        var bomb = "a0: &a0 x\n" + string.Concat(Enumerable.Range(1, 30).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n"));

        AssertYamlLimit("100000 characters", Copies(100), Copies(101), bomb);
    }

    [Fact]
    public void DependencyChain_10000Long_Works()
    {
        const int Last = 10_001;
        var links = Enumerable.Range(2, Last - 1).Select(i => $$"""{"op": "create", "key": "k{{i}}", "title": "link {{i}}", "depends_on": ["{{(i == 2 ? "1" : $"@k{i - 1}")}}"]}""");
        ana.Pipe(string.Join('\n', links), "batch", "--quiet").Ok();
        int? Ready() => Assert.Single(ana.Json("ready").Items("tasks")).Number("number");

        Assert.Equal(1, Ready());
        Assert.Equal([ana.Show($"{Last - 1}").Text("id")], ana.Show($"{Last}").Texts("depends_on"));
        ana.Lane("doctor");
        var tip = ana.Tip();
        Assert.InRange(ana.Try("--json", "edit", "1", "--add-depends-on", $"{Last}").Fails(3, "cycle").Length, 1, 500);
        Assert.Equal(tip, ana.Tip());
        ana.Lane("close", "1");
        Assert.Equal(2, Ready());
        ana.Lane("close", string.Join(',', Enumerable.Range(2, Last - 2)));
        Assert.Equal(Last, Ready());
    }

    [GeneratedRegex(@"^count: (\d+)$", RegexOptions.Multiline)]
    private static partial Regex LastLine();

    private void AssertRefused(string limit, string input, params string[] arguments)
    {
        var tip = ana.Tip();
        Assert.Contains(limit, ana.Pipe(input, ["--json", .. arguments]).Fails(1, "too_large"));
        Assert.Equal(tip, ana.Tip());
    }

    /// <summary>Such YAML reaches a board only by hand. Past the limit, that one task is unreadable.</summary>
    private void AssertYamlLimit(string limit, string atLimit, params string[] pastLimit)
    {
        var id = ana.Create("second");
        var path = TestRepo.TaskPath(id);
        var text = Encoding.UTF8.GetString(ana.ReadFromBoard(path));
        void Add(string fields) => ana.CommitToBoard(path, text.Insert("---\n".Length, fields));

        Add(atLimit);
        ana.Lane("edit", "2", "--priority", "high");
        Assert.Equal("high", ana.Show("2").Text("priority"));
        Assert.Contains("\nextra:", Encoding.UTF8.GetString(ana.ReadFromBoard(path)));

        foreach (var fields in pastLimit)
        {
            Add(fields);
            var tip = ana.Tip();
            Assert.Contains(limit, ana.Try("edit", id, "--priority", "low").Exits(1).Stderr);
            Assert.Equal(tip, ana.Tip());
            Assert.Equal(["first"], ana.Titles());
        }
    }
}
