using System.Text;
using CsCheck;
using Lane.Documents;

namespace Lane.Tests.Documents;

/// <summary>Editing one field of a hand-written file leaves its other bytes alone.</summary>
public class InPlaceEditTests
{
    private const string Id = "k3aaaaaaaa";

    /// <summary>Ways to write one key, which stands for KEY.</summary>
    private static readonly string[] Layouts =
    [
        "KEY: plain\n", "KEY:    spaced   # why\n", "# above\n\nKEY: 'it''s'\n", "\"KEY\": \"a\\tb\"\n", "KEY:\n", "KEY: # nothing\n", "KEY: ~\n", "KEY: !!str 5\n",
        "KEY: |\n  one\n  # not a comment\n\n  two\n", "KEY: >-\n  folded\n  text\n\n", "KEY: |+\n  kept\n\n\n", "KEY: | # header\n  text  \n# below\n", "KEY: |\n",
        "KEY: wrapped\n  over lines\n", "KEY: \"wrapped\n  quote\"\n", "KEY:\n- a # first\n# between\n- b\n", "KEY:\n  - a: 1\n    b: |\n      deep\n", "KEY:\n  -\n  - \n",
        "KEY: [a,  \"b\" ]\n", "KEY: [\n  a, # one\n  b\n  ]\n", "KEY: {a: 1, b: []}\n", "KEY: []\n", "KEY:\n  a:\n    b:\n",
        "KEY: héllo 日本語\n", "KEY: 🙂🙂 # 👩‍👩‍👧\n", "KEY: שלום\n", "KEY: &KEY [a]\nKEY-again: *KEY\n", "KEY: &KEY\n  a: 1\nKEY-more:\n  <<: *KEY\n",
    ];

    private static readonly Encoding[] Encodings = [new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false), Encoding.UTF32];

    [Fact]
    public void SettingAKey_AmongAnyLayouts_ChangesOnlyItsValue()
    {
        var layouts = Gen.OneOf(Layouts).Array[0, 3];
        Gen.Select(layouts, layouts, Gen.OneOf("\n", "\r\n"), Gen.OneOf(Encodings)).Holds(3_000, input =>
        {
            var (above, below, newline, encoding) = input;
            byte[] File(string status) => [.. encoding.Preamble, .. encoding.GetBytes($"---\n{Join("a", above)}status: {status} # note\n{Join("b", below)}---\n\nBody\n---\n".Replace("\n", newline))];
            var task = TaskDocument.Parse(Id, File("todo"));
            Assert.Equal(File("todo"), task.ToBytes());

            task.Status = "done";

            Assert.Equal(encoding.GetString(File("done")), encoding.GetString(task.ToBytes()));
        });
    }

    [Fact]
    public void ReplacingOrRemovingAnyLayout_KeepsEveryOtherValue()
    {
        Gen.Select(Gen.OneOf([.. Layouts, "  # indented\nKEY: 1\n", "\nKEY: 1\n"]).Array[3], Gen.Int[0, 3], Gen.OneOf("new", null), Gen.Bool).Holds(3_000, input =>
        {
            var (layouts, index, value, endsLine) = input;
            var (text, key) = (Join("k", layouts)[..^(endsLine ? 0 : 1)], $"k{index}");
            var fields = YamlFields.Parse(text, []);
            fields[key] = YamlValue.Of(value);
            var read = YamlFields.Parse(fields.ToString(), []);

            Assert.Equal(value, read[key].Text);
            Assert.All(YamlFields.Parse(text, []).All.Where(field => field.Key != key), field => Assert.Equal(field.Value.Canonical, read[field.Key].Canonical));
        });
    }

    [Theory]
    [InlineData("title: A\n# why\nstatus: todo\nx: 1\n", "status", null, "title: A\n# why\nx: 1\n")]
    [InlineData("# head\ntitle: A\nx: 1\n", "status", "todo", "# head\ntitle: A\nstatus: todo\nx: 1\n")]
    [InlineData("# head\nstatus: todo\n", "title", "A", "# head\ntitle: A\nstatus: todo\n")]
    [InlineData("title: |\n  two\n  lines\n# why\nx: 1\n", "title", "A", "title: A\n# why\nx: 1\n")]
    [InlineData("title:\n  - a\n  - b\nx: 1\n", "title", "A", "title: A\nx: 1\n")]
    [InlineData("title: # none yet\nx: 1\n", "title", "A", "title: A # none yet\nx: 1\n")]
    [InlineData("title: &t Old\nx: *t # copy\ny:   'kept'\n", "title", "A", "title: A\nx: Old # copy\ny:   'kept'\n")]
    [InlineData("title: 'Old'# close\n", "title", "A", "title: A # close\n")]
    [InlineData("{title: Old, x: [1]}\n", "title", "A", "title: A\nx: [1]\n")]
    [InlineData("  title: Old\n  x: 1\n", "title", "A", "title: A\nx: 1\n")]
    public void Edit_WritesWhatAPersonWould(string before, string key, string? value, string after)
    {
        var fields = YamlFields.Parse(before, TaskKeys.Order);
        fields[key] = YamlValue.Of(value);

        Assert.Equal(after, fields.ToString());
    }

    [Theory]
    [InlineData("---\n---\nOld", "New", "---\n---\nNew")]
    [InlineData("---\n---\nOld", "\nNew", "---\n---\n\n\nNew")]
    [InlineData("---\n---", "New", "---\n---\n\nNew")]
    public void Body_KeepsTheFilesOwnGap(string before, string body, string after)
    {
        var task = TaskDocument.Parse(Id, Encoding.UTF8.GetBytes(before));
        task.Body = body;

        Assert.Equal(after, Encoding.UTF8.GetString(task.ToBytes()));
    }

    [Fact]
    public void Windows1252_IsKept_UntilItCannotHoldTheText()
    {
        var task = TaskDocument.Parse(Id, Encoding.Latin1.GetBytes("---\ntitle: café\n---\n"));
        task.Status = "todo";
        Assert.Equal(Encoding.Latin1.GetBytes("---\ntitle: café\nstatus: todo\n---\n"), task.ToBytes());

        task.Status = "日本";
        Assert.Equal(Encoding.UTF8.GetBytes("---\ntitle: café\nstatus: 日本\n---\n"), task.ToBytes());
    }

    [Theory]
    [InlineData("---\nname: Old # ours\n", "name", "New", "---\nname: New # ours\n")]
    [InlineData("\ufeffx: 1\r\n# why\r\nprefix: A\r\n", "prefix", "B", "\ufeffx: 1\r\n# why\r\nprefix: B\r\n")]
    [InlineData("name: Old", "sync.mode", "manual", "name: Old\nsync:\n  mode: manual\n")]
    [InlineData("name: Old\nclaim_timeout: 2h\n", "claim_timeout", "60m", "name: Old\n")]
    [InlineData("claim_timeout: 10m\n", "claim_grace", "1m", "claim_timeout: 10m\nclaim_grace: \"1m\"\n")]
    public void Setting_ChangesOnlyItsLine(string before, string key, string value, string after)
    {
        var config = ConfigDocument.Parse(Encoding.UTF8.GetBytes(before));
        config.Set(key, value);

        Assert.Equal(after, Encoding.UTF8.GetString(config.ToBytes()!));
    }

    [Fact]
    public void Board_EditingAHandWrittenTask_KeepsItsOtherBytes()
    {
        using var world = new TestWorld();
        var repo = world.Init("project");
        using var board = Board.Open(repo.Path);
        board.Init();
        var others = Join("x", Layouts);
        repo.CommitToBoard(TestRepo.TaskPath(Id), $"---\nnumber: 1\n{others}title: Old # mine\nupdated: 2020-01-01\n---\nBody");

        var updated = board.Apply(new EditTasks(["1"], new() { Title = "New" })).Tasks[0].Updated;

        Assert.Equal($"---\nnumber: 1\n{others}title: New # mine\nupdated: {Times.Store(updated)}\n---\nBody", Encoding.UTF8.GetString(repo.ReadFromBoard(TestRepo.TaskPath(Id))));
    }

    private static string Join(string prefix, string[] layouts) => string.Concat(layouts.Select((layout, i) => layout.Replace("KEY", $"{prefix}{i}")));
}
