using System.Text;
using System.Text.Json;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Tests.Import;

public class ExportTests : ImportTest
{
    private const string Title = "=SUM(1) <b> *ö* \"x\"";
    private const string Body = "# Head\r\nFrom here\n```\nopen \u0001 fence\n\n";

    public ExportTests()
    {
        var source = Source(
            Item("a", "Schema") with { Number = 1, Status = "live", Priority = "urgent", Type = "milestone", Created = At("2026-01-01T00:00:00.123Z"), Closed = At("2026-01-02") },
            Item("b", Title) with
            {
                Number = 3,
                Status = "todo",
                Priority = "high",
                Author = "Cy <cy@example.com>",
                Labels = ["ui", "007"],
                Assignees = ["di"],
                Due = new(2027, 3, 4),
                Estimate = 1.5m,
                Rank = 2,
                Created = At("2026-01-03"),
                DependsOn = ["a"],
                Milestone = "a",
                Links = [("tracks", "a")],
                Extra = [("size", YamlValue.Of(3)), ("team", YamlValue.Of("true"))],
                Attachments = [("größe.bin", [0, 255])],
                Comments = [new("1", "di", At("2026-01-04"), "Why?"), new("2", "Jö\nX: y", At("2026-01-05"), "Because", "1")],
            });
        (source.Categories["live"], source.LastNumber) = (Category.Done, 5);
        Import(source);
        Board.Apply(new EditTasks(["3"], new TaskChanges { Body = Body }));
        Board.Apply(new CreateTask("Made in lane"));
        Board.Apply(new ClaimTasks(["6"]));
        var path = BoardPaths.Task(Board.Get("1").Task.Id);
        Repo.CommitToBoard(path, Encoding.UTF8.GetString(Repo.ReadFromBoard(path)).Replace("\n---\n", "\nown:\n  deep: [1, two]\n---\n"));
    }

    [Theory]
    [InlineData("json")]
    [InlineData("jsonl")]
    public void Json_IntoAnEmptyBoard_GivesTheSameFiles(string format)
    {
        var (text, copy) = (Export(Board, format), World.Init("copy"));

        var report = Import(Open(copy), Read(text));

        string[] Kept(TestRepo repo) => repo.Git("ls-tree", "-r", "refs/lane/board", "tasks", "comments", "attachments", "config.yml").Split('\n');
        Assert.Equal(Kept(Repo), Kept(copy));
        Assert.Equal((3, 0), (report.Created, report.Skipped.Count + report.Warnings.Count));
        Assert.Equal(3, format == "json" ? JsonDocument.Parse(text).RootElement.Items("tasks").Length : text.TrimEnd().Split('\n').Count(line => JsonDocument.Parse(line).RootElement.Text("title") is not null));
        Assert.False(Board.Apply(new ImportBoard(Read(text))).Changed);
        Assert.False(Open(copy).Apply(new ImportBoard(Read(text))).Changed);
    }

    [Fact]
    public void Json_EditedAndBroughtBack_KeepsWhatLaneDidMeanwhile()
    {
        var text = Export(Board, "json");
        Board.Apply(new EditTasks(["6"], new TaskChanges { Priority = "low" }));

        Import(Read(text.Replace("Made in lane", "Edited outside")));

        Assert.Equal("Edited outside | low | -", Stored("6", "title priority conflicts"));
        Assert.Equal("ana", Board.Get("6").Task.ClaimedBy);
    }

    [Fact]
    public void Json_OfSomeTasks_IntoABoardInUse_ReportsTheLinksItLacks()
    {
        var other = Open(World.Init("other"));
        other.Init();
        other.Apply(new Batch([.. Enumerable.Range(1, 3).Select(n => new CreateTask($"Own {n}"))]));

        var report = Import(other, Read(Export(Board, "jsonl", new TaskQuery { Statuses = ["todo"] })));

        Assert.Equal((1, 3), (report.Created, report.Skipped.Count));
        Assert.Equal((Title, "Own 3"), (other.Get("lane:3").Task.Title, other.Get("3").Task.Title));
        Assert.Empty(other.Check());
    }

    [Fact]
    public void Csv_HasTheChosenColumns_AndNoFormula() => Assert.Equal(
        "\ufeffnumber,title,labels,depends_on,created,size\r\n3,\"'=SUM(1) <b> *ö* \"\"x\"\"\",\"ui, 007\",1,2026-01-03 00:00:00,3\r\n",
        Export(Board, "csv", new TaskQuery { Statuses = ["todo"] }, "number", "Title", "labels", "depends_on", "created", "size"));

    [Theory]
    [InlineData("csv", "3", "todo high 2027-03-04")]
    [InlineData("karr", "3", "todo high 2027-03-04")]
    [InlineData("be-xml", "2", "open serious 2027-03-04")]
    public void OtherFormats_AreReadBack(string format, string name, string values)
    {
        var copy = Open(World.Init("copy"));

        var report = Import(copy, Read(Export(Board, format)));

        var (task, first) = (copy.Get(name), copy.Get("1").Task);
        Assert.Equal((3, 0), (report.Created, report.Skipped.Count));
        Assert.Equal((Title, values, "ui 007", first.Id), (task.Task.Title, $"{task.Task.Status} {task.Task.Priority} {task.Task.Due:O}", string.Join(' ', task.Task.Labels), task.Task.DependsOn[0]));
        Assert.StartsWith("# Head\nFrom here\n", task.Body);
        Assert.Equal(format != "csv", (task.Body + string.Concat(task.Comments.Select(comment => comment.Body))).Contains("Because"));
    }

    [Fact]
    public void Csv_BackIntoItsOwnBoard_MakesNoCopies() => Assert.Equal((0, 3), Import(Read(Export(Board, "csv"))) is var report ? (report.Created, report.Skipped.Count) : default);

    [Fact]
    public void Markdown_KeepsUsersTextInsideItsTask()
    {
        var text = Export(Board, "markdown");

        Assert.Contains("\n## todo\n\n### L-3 =SUM(1) \\<b> \\*ö\\* \"x\"\n\n- Priority: high\n- Labels: ui, 007\n", text);
        Assert.Contains("\n> # Head\n> From here\n> ```\n> open \u0001 fence\n\n**di**, 2026-01-04T00:00:00Z:\n\n> Why?\n", text);
        Assert.Equal(["## backlog", "## todo", "## live"], text.Split('\n').Where(line => line.StartsWith("## ", StringComparison.Ordinal)));
    }

    [Fact]
    public void Mbox_HasAThreadForEachTask_AndNoHeaderFromUsersText()
    {
        var task = Board.Get("3");

        var lines = Export(Board, "mbox").Split('\n');

        Assert.Equal(5, lines.Count(line => line.StartsWith("From ", StringComparison.Ordinal)));
        Assert.Contains("From: \"Cy\" <cy@example.com>", lines);
        Assert.Contains("Subject: [lane:1] Schema", lines);
        Assert.Contains($"References: <{task.Task.Id}@lane.invalid> <{task.Comments[0].Id}.{task.Task.Id}@lane.invalid>", lines);
        Assert.Contains(" filename*=UTF-8''gr%C3%B6%C3%9Fe.bin", lines);
        Assert.DoesNotContain(lines, line => line.StartsWith("X: y", StringComparison.Ordinal));
    }
}
