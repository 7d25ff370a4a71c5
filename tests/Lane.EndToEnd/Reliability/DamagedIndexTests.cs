namespace Lane.EndToEnd.Reliability;

public sealed class DamagedIndexTests : IDisposable
{
    private readonly TestWorld world = new();
    private readonly TestRepo ana;

    public DamagedIndexTests()
    {
        ana = Boards.Local(world);
        ana.CreateMany(30);
        ana.Lane("comment", "2", "A remark.");
        ana.Lane("edit", "3", "--add-depends-on", "2");
    }

    public void Dispose() => world.Dispose();

    [Theory]
    [InlineData("deleted")]
    [InlineData("folder deleted")]
    [InlineData("empty")]
    [InlineData("cut in half")]
    [InlineData("cut inside a page")]
    [InlineData("garbage")]
    [InlineData("garbage after the first page")]
    [InlineData("garbage journal")]
    [InlineData("a folder in its place")]
    public void Index_Damaged_CostsNoCorrectness(string damage)
    {
        var (expected, path) = (Answers(ana.Try), ana.IndexFile());
        var bytes = File.ReadAllBytes(path);
        var noise = new byte[bytes.Length];
        new Random(1).NextBytes(noise);
        Action harm = damage switch
        {
            "deleted" => () => File.Delete(path),
            "folder deleted" => () => Directory.Delete(Path.GetDirectoryName(path)!, recursive: true),
            "empty" => () => File.WriteAllBytes(path, []),
            "cut in half" => () => File.WriteAllBytes(path, bytes[..(bytes.Length / 2)]),
            "cut inside a page" => () => File.WriteAllBytes(path, bytes[..^1000]),
            "garbage" => () => File.WriteAllBytes(path, noise),
            "garbage after the first page" => () => File.WriteAllBytes(path, [.. bytes[..4096], .. noise[4096..]]),
            "garbage journal" => () => File.WriteAllBytes(path + "-journal", noise),
            _ => () => world.Run(ana.Path, "sh", ["-c", "rm -r \"$0\" && mkdir \"$0\"", path]).Ok(),
        };

        harm();
        Assert.Equal(expected, Answers(ana.Try));
        harm();

        Assert.Equal(32, ana.Show(ana.Create("last")).Number("number"));
        ana.AssertSound();
    }

    [Theory]
    [InlineData("The body of task 1.")]
    [InlineData("task 1")]
    [InlineData("backlog")]
    [InlineData("last_number")]
    public void Index_BitFlippedInStoredText_IsNeitherShownNorWrittenToTheBoard(string text)
    {
        var (expected, path) = (Answers(ana.Try), ana.IndexFile());
        var (bytes, wanted) = (File.ReadAllBytes(path), System.Text.Encoding.UTF8.GetBytes(text));
        Assert.True(bytes.AsSpan().IndexOf(wanted) >= 0);
        while (bytes.AsSpan().IndexOf(wanted) is >= 0 and var at)
        {
            bytes[at + 1] ^= 1;
        }

        File.WriteAllBytes(path, bytes);
        Assert.Equal(expected, Answers(ana.Try));
        File.WriteAllBytes(path, bytes);
        ana.Lane("edit", "2", "--priority", "high");

        File.Delete(path);
        var task = ana.Show("2");
        Assert.Equal(("task 1", "The body of task 1.", "backlog", "high"), (task.Text("title"), task.Text("body"), task.Text("status"), task.Text("priority")));
    }

    [Fact]
    public void Index_BitsFlippedAnywhere_GivesTheSameAnswers()
    {
        var (expected, path, tip) = (Answers(ana.Try), ana.IndexFile(), ana.Tip());
        var (intact, random) = (File.ReadAllBytes(path), new Random(1));
        var used = Enumerable.Range(0, intact.Length).Where(at => intact[at] != 0).ToList();
        for (var round = 0; round < (TestWorld.IsLongRun ? 200 : 40); round++)
        {
            var bytes = intact.ToArray();
            for (var flips = 0; flips <= round % 10; flips++)
            {
                bytes[used[random.Next(used.Count)]] ^= (byte)(1 << random.Next(8));
            }

            File.WriteAllBytes(path, bytes);
            Assert.Equal(expected, Answers(ana.Try));
        }

        Assert.Equal(tip, ana.Tip());
    }

    [Theory]
    [InlineData("file")]
    [InlineData("folder")]
    public void Index_ReadOnly_StillTakesWrites(string what)
    {
        using (var readOnly = new ReadOnlyPath(ana, what == "file" ? ana.IndexFile() : ana.GitPath("lane")))
        {
            readOnly.Try("create", "last").Ok();
            Assert.Equal("last", readOnly.Try("--json", "show", "32").Ok().Json.GetProperty("task").Text("title"));
        }

        Assert.Equal("last", ana.Show("32").Text("title"));
    }

    [Theory]
    [InlineData("current")]
    [InlineData("behind")]
    [InlineData("missing")]
    public void GitDirectory_ReadOnly_ReadsWorkAndWritesGoToTheOutbox(string index)
    {
        var old = File.ReadAllBytes(ana.IndexFile());
        ana.Create("last");
        var (expected, tip) = (Answers(ana.Try), ana.Tip());
        if (index == "behind")
        {
            File.WriteAllBytes(ana.IndexFile(), old);
        }
        else if (index == "missing")
        {
            Directory.Delete(ana.GitPath("lane"), recursive: true);
        }

        using var readOnly = new ReadOnlyPath(ana, ana.GitPath(""));

        Assert.Equal(expected, Answers(readOnly.Try));
        Assert.Equal("pending", readOnly.Try("--json", "create", "waiting").Ok().Json.Text("sync"));
        Assert.Single(Directory.GetFiles(Path.Combine(ana.Path, ".lane-outbox"), "*.json"));
        Assert.Equal(tip, ana.Tip());
    }

    private static string[] Answers(Func<string[], RunResult> run) =>
        [.. new[] { "list --all", "ready", "show 2", "search remark", "log --task 2" }.Select(command => run(["--json", .. command.Split(' ')]).Ok().Stdout)];
}
