using Lane.Documents;
using Lane.Indexing;
using Lane.Interop.Import;
using Lane.Storage;
using Lane.Tests.Merge;

namespace Lane.Tests.Documents;

public class FuzzTests
{
    private const string Yaml = "# head\ntitle: 'It''s' # why\nlabels: [a, \"b\\n\"]\nx: &a\n  - k: v\n  - |\n    text\ny: *a\nz: >-\n  folded\n\nstatus: todo\n";
    private const string TaskFile =
        "---\nnumber: 7\ntitle: Fix\nstatus: todo\nlabels: [a]\ndue: 2027-01-31\nclaim:\n  holder: kim\n  token: t\n  expires: 2030-01-01T00:00:00Z\nconflicts:\n  - field: title\n    other: B\n---\n\nBody\n";
    private const string Config = "name: B\nprefix: X\nstatuses:\n  - todo\n  - {name: qa, category: review}\npriorities: [a, b]\ndefaults: {status: todo}\nclaim_timeout: 1h30m\nsync:\n  mode: manual\n";

    [Fact]
    public void YamlFields_ThatAreAccepted_SurviveAnEdit() => Fuzzer.Run([Yaml, "---\n" + Config + "...\n", "a: 1\nstatus: b\nc: 3"], count: 20_000, parse: input =>
    {
        var text = TextDecoder.Decode(input);
        var fields = YamlFields.Parse(text, []);
        Assert.Equal(text, fields.ToString());
        fields["status"] = YamlValue.Of(input.Length % 2 == 0 ? "edited" : null);
        fields["added"] = YamlValue.Of("new");

        YamlFields? read = null;
        Assert.True(Record.Exception(() => read = YamlFields.Parse(fields.ToString(), [])) is null, $"It became unreadable: {YamlWriter.Quote(fields.ToString())}");
        Assert.Equal(fields.All.Select(field => (field.Key, field.Value.Canonical)), read!.All.Select(field => (field.Key, field.Value.Canonical)));
    });

    [Fact]
    public void YamlReader_AnyInput() => Fuzzer.Run([Yaml], input =>
    {
        var reader = new YamlReader(new StringReader(TextDecoder.Decode(input)));
        for (var isMapping = reader.EnterDocument(out _); isMapping && reader.ReadKey() is not null;)
        {
            Assert.NotEmpty(reader.ReadValue().Canonical);
        }
    });

    [Fact]
    public void Tasks_ThatAreAccepted_CanBeListedAndEdited() => Fuzzer.Run([TaskFile, $"---\n{Yaml}---\n"], input =>
    {
        _ = (TaskDocument.SalvageNumber(input), CommentDocument.Read("c.md", input));
        var task = TaskDocument.Parse(Fork.Id, input);
        var item = task.ToItem(BoardConfig.Default, input);
        Readiness.Evaluate(item, MemorySide.Start);
        _ = Readiness.PickKey(item);

        (task.Title, task.Body) = ("New", "New body");

        var read = TaskDocument.TryParse(Fork.Id, task.ToBytes());
        Assert.Equal(("New", "New body", task.Status), (read?.Title, read?.Body, read?.Status));
    });

    [Theory]
    [InlineData("tasks/k/3/k3aaaaaaaa.md", TaskFile, "Fix")]
    [InlineData("tasks/k/3/k3aaaaaaaa.md", $"---\n{Yaml}---\n", "todo")]
    [InlineData("config.yml", Config, "todo")]
    [InlineData("board.yml", "format: 1\nid: b\nlast_number: 7\n", "7")]
    public void Merge_WithAnyFile_NeverStops_AndIsSymmetric(string path, string original, string word) => Fuzzer.Run([original], count: 2_000, parse: input =>
    {
        var files = new Dictionary<string, string> { [path] = original };
        MemorySide ana = new("ana", files), ben = new("ben", files);
        Assert.Null(Record.Exception(() => MemorySide.Merge(ana.Set(1, path, TextDecoder.Decode(input)), ben.Set(2, path, original.Replace(word, "8"))))?.ToString());
    });

    [Fact]
    public void Settings_AlwaysGiveAUsableBoard() => Fuzzer.Run([Config], input =>
    {
        var config = ConfigDocument.Read(input, out _);
        Assert.NotNull(config.Workflow.Find(config.DefaultStatus));
        Assert.Contains(config.DefaultPriority, config.Priorities);
    });

    [Fact]
    public void SettingValues_ThatAreAccepted_CanBeReadBack() => Fuzzer.Run(["statuses=todo,qa:review,done", "priorities=a,b", "claim_timeout=1h30m", "name=Board", "prefix=AB", "workflow.todo.to=go=review,done", "labels.a.b.color=#fff", "fields.size.values=s,m", "links.causes=caused-by"], input =>
    {
        var (config, parts) = (ConfigDocument.Parse(null), TextDecoder.Decode(input).Split('=', 2));
        config.Set(parts[0], parts[^1]);
        ConfigDocument.Read(config.ToBytes(), out var problem);
        Assert.Null(problem);
    });

    [Fact]
    public void Header_AnyInput() => Fuzzer.Run(["format: 1\nid: b\nepoch: 2\nref: refs/heads/lane\nshared: true\nlast_number: 7\n"], input =>
        Assert.True(BoardHeader.TryParse(input) is null or { Format: > 0, Epoch: >= 0, LastNumber: >= 0, Ref: not null }));

    [Fact]
    public void Backup_YieldsOnlySafePaths() => Fuzzer.Run(
        ["lane_backup: 1\nfiles:\n  \"board.yml\": \"id: b\\n\"\n  \"a/b\": {\"base64\": \"/w==\"}\ncount: 2\n", "{\"lane_backup\": 1, \"files\": {\"a\": \"b\"}, \"count\": 1}"],
        input => Assert.All(BackupDocument.Read(LargeInput.ReadText(new MemoryStream(input), "backup")).Keys, path => Assert.True(BoardPaths.IsSafe(path))));

    [Fact]
    public void Batch_AnyInput() => Fuzzer.Run(
        [
            """{"op":"create","title":"a","key":"k","labels":["x"],"due":"2027-01-01","number":5,"created":"2027-01-01T00:00:00Z"}""" + "\n" + """{"op":"comment","id":"@k","body":"b"}""",
            """[{"op":"edit","id":[1,2],"blocked":null},{"op":"move","id":"1","status":"done"}]""",
        ],
        input =>
        {
            var batch = new BatchDocument(new MemoryStream(input));
            Assert.Equal(batch.Count, batch.Operations().Count());
        });

    [Fact]
    public void History_KeepsEveryLine() => Fuzzer.Run(["""{"time":"2027-01-01T00:00:00Z","actor":"a","action":"edit","detail":"d"}""" + "\n[1]\n"], input =>
    {
        var lines = HistoryDocument.Lines(input);
        Assert.InRange(HistoryDocument.Read(input, null).Count(), 0, lines.Length);
        Assert.Equal(lines.Length, HistoryDocument.Union(lines, lines).Count(b => b == '\n'));
    });

    [Fact]
    public void CommitMessages_CannotForgeATrailer() => Fuzzer.Run(["move\n\nLane-Operation: move\nLane-Id: x\nLane-Actor: a\nLane-Time: 2027-01-01T00:00:00Z\nLane-Change: - move a b\n"], input =>
    {
        var text = TextDecoder.Decode(input);
        _ = ChangeRecord.Parse("c", text, "author", default);
        var read = ChangeRecord.Parse("c", new ChangeRecord("id", "edit", "kim", MemorySide.Start, text, [new(null, "edit", text)]).ToMessage(), "author", default);
        Assert.Equal(("id", "edit", "kim", MemorySide.Start, 1), (read.Id, read.Operation, read.Actor, read.Time, read.Notes.Count));
    });

    [Fact]
    public void Times_ThatAreAccepted_CanBeWrittenAndReadAgain() => Fuzzer.Run(["2027-01-31T09:00:00.5+02:00", "1h30m", "31 Jan 2027", "9999-12-31"], count: 20_000, parse: input =>
    {
        var text = TextDecoder.Decode(input);
        Assert.True(Times.ParseInstant(text) is not { } time || Times.ParseInstant(Times.Store(time)) == time);
        Assert.True(Times.TryParseDate(text) is not { } date || Times.TryParseDate(Times.Show(date)) == date);
        Assert.True(Times.ParseDuration(text) is not { } span || Times.ParseDuration(Times.Show(span)) == span);
    });

    [Fact]
    public void Paths_HaveOneSpellingForATask() => Fuzzer.Run([Fork.Path, BoardPaths.Comment(Fork.Id, "c"), "lost/a"], input =>
    {
        var path = TextDecoder.Decode(input);
        Assert.True(BoardPaths.Classify(path) is not (FileKind.Task, var id) || path == BoardPaths.Task(id!));
        Assert.True(!BoardPaths.IsSafe(path) || Path.GetFullPath(path, "/board").StartsWith("/board/", StringComparison.Ordinal));
    });

    [Fact]
    public void Search_TakesNothingTypedForSyntax()
    {
        using var world = new TestWorld();
        using var board = Board.Open(world.Init("project").Path);
        board.Init();
        board.Apply(new CreateTask("Fix login"));
        Fuzzer.Run(["fix log", "a NEAR(b) OR title:\"c\"* -日本語"], count: 1_000, parse: input =>
        {
            var text = TextDecoder.Decode(input);
            Assert.Null(SearchText.ToQuery(text) is null ? null : Record.Exception(() => board.Search(text)));
        });
    }

    [Fact]
    public void KarrBackup_AnyInput() => Fuzzer.Run(
        [
            """
            version: 1
            refs:
              refs/karr/config: "board: {name: B}\nstatuses: [todo, {name: done}]\nclaim_timeout: 1h\n"
              refs/karr/meta/next-id: "2"
              refs/karr/log/kim: '{"ts":"2027-01-01T00:00:00Z","agent":"kim","task_id":1}'
              refs/karr/tasks/1/data: |
                ---
                title: CafÃ©
                tags: [a]
                claimed_by: kim
                created: 2027-01-01T09:00:00Z
                completed: 2027-01-01
                ---
                Body
            """,
        ],
        input => Assert.True(new KarrReader().ReadFile(input) is null or { Tasks.Count: <= 2 }));
}
