using System.Text;
using System.Text.Json;

namespace Lane.EndToEnd.Commands;

public class CreateTests : BoardTest
{
    [Fact]
    public void Create_TitleAlone_HasTheDefaultsAndEveryDocumentedKey()
    {
        var answer = Repo.Json("create", "Fix login");

        var task = answer.GetProperty("task");
        Assert.Equal(["task", "sync"], Keys(answer));
        Assert.Equal("local", answer.Text("sync"));
        Assert.Matches("^[a-hjkmnp-tv-z][0-9a-hjkmnp-tv-z]{9}$", task.Text("id"));
        Assert.Equal(1, task.Number("number"));
        Assert.Equal(["Fix login", "backlog", "open", "medium", "standard", "task", ""], new[] { "title", "status", "category", "priority", "class", "type", "body" }.Select(key => task.Text(key)));
        Assert.All(["labels", "assignees", "depends_on", "comments", "attachments", "links", "requires", "checklist"], key => Assert.Empty(task.Items(key)));
        Assert.All(
            ["due", "parent", "claimed_by", "milestone", "rank", "start", "estimate", "spent", "health", "awaiting", "deferred_until"],
            key => Assert.Equal(JsonValueKind.Null, task.GetProperty(key).ValueKind));
        Assert.All(["created", "updated"], key => Assert.Matches(@"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$", task.Text(key)));
        Assert.True(task.Flag("ready"));
        Assert.NotEmpty(task.Text("rev"));
        Assert.Equal(task.ToString(), Repo.Show("1").ToString());
    }

    [Fact]
    public void Create_EveryOptionInAnyCase_IsStoredInTheBoardsSpelling()
    {
        var (epic, schema) = (Repo.Create("Epic"), Repo.Create("Schema"));

        var task = Repo.Show(Repo.Create(
            "API", "--status", "TODO", "--priority", "High", "--class", "Fixed-Date", "--type", "bug", "--tags", "api, db,API", "--assignee", "ben",
            "--due", "2027-03-31", "--parent", "1", "--depends-on", "L-2", "--body", "Text", "--claim", "bot"));

        Assert.Equal(
            ["todo", "high", "fixed-date", "bug", "2027-03-31", epic, "Text", "bot"],
            new[] { "status", "priority", "class", "type", "due", "parent", "body", "claimed_by" }.Select(key => task.Text(key)));
        Assert.Equal(["api", "db"], task.Texts("labels"));
        Assert.Equal(["ben"], task.Texts("assignees"));
        Assert.Equal([schema], task.Texts("depends_on"));
    }

    [Theory]
    [InlineData("-5 degrees")]
    [InlineData("--json")]
    [InlineData("@notes.txt")]
    [InlineData("create")]
    [InlineData("$(touch pwned) `id` costs $15,000")]
    [InlineData("null")]
    [InlineData("a: b # c \"d\" \\")]
    [InlineData("修复登录 👩‍🔬")]
    public void Create_AwkwardText_ComesBackExactly(string text)
    {
        var task = Repo.Show(Repo.Create(text, "--body", text));

        Assert.Equal((text, text), (task.Text("title"), task.Text("body")));
        Assert.Equal(this is IInFiles ? "?? .lane/" : "", Repo.Git("status", "--porcelain"));
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    public void BodyFile_AnyUnicodeEncoding_GivesTheSameText(string name, bool withMark)
    {
        const string Body = "---\nGröße: 大\r\n---\n\n";
        var encoding = Encoding.GetEncoding(name);
        byte[] content = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Body)];
        File.WriteAllBytes(Path.Combine(Repo.Path, "body.md"), content);

        Repo.Lane("create", "From a file", "--body-file", "body.md");
        Repo.Pipe(content, "create", "From a pipe", "--body-file", "-").Ok();

        Assert.Equal([Body, Body], Repo.Tasks("--fields", "body").Select(task => task.Text("body")));
    }

    [Fact]
    public void BodyFile_Windows1252_IsReadAndSaysSo()
    {
        var result = Repo.Pipe(Encoding.Latin1.GetBytes("One\nGröße"), "create", "Old", "--body-file", "-", "--json").Ok();

        Assert.Equal("One\nGröße", result.Json.GetProperty("task").Text("body"));
        Assert.Contains("Line 2 of the body is not UTF-8, so the body was read as Windows-1252", result.Stderr);
    }

    [Fact]
    public void Create_Quiet_PrintsOnlyTheNumber()
    {
        var result = Repo.Lane("create", "One", "--quiet");

        Assert.Equal(("1\n", ""), (result.Stdout, result.Stderr));
    }

    [Fact]
    public void Create_DependingOnItsOwnParent_WarnsThatNeitherCanBePicked()
    {
        Repo.Create("Epic");

        Assert.Contains("depends on its parent L-1", Repo.Lane("create", "Part", "--parent", "1", "--depends-on", "1").Stderr);
    }

    [Fact]
    public void Task_EachOfItsNames_FindsIt()
    {
        var id = Repo.Create("One");

        Assert.All(["1", "L-1", "l-1", "#1", id, id.ToUpperInvariant(), id[..4]], name => Assert.Equal(id, Repo.Show(name).Text("id")));
    }

    [Fact]
    public void Actor_IsTheClaimOptionThenTheVariableThenGitsUser()
    {
        Shell(Repo, "lane create A; LANE_AGENT=env lane create B; LANE_AGENT=env lane create C --claim flag; git config --unset user.name; lane create D").Ok();

        Assert.Equal(["ana", "env", "flag", Environment.UserName], Repo.Tasks("--fields", "author").Select(task => task.Text("author")));
    }
}
