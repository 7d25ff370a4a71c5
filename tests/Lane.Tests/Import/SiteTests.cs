using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Lane.Indexing;
using Lane.Interop.Export;
using Lane.Interop.Export.Site;

namespace Lane.Tests.Import;

public partial class SiteTests : ImportTest
{
    private const string Attack = "<script>alert(1)</script>\"><img src=x onerror=alert(1)>";

    private static readonly byte[] Png = [0x89, .. "PNG\r\n\u001a\n"u8, 1, 2, 3];

    protected string Site { get => field ?? World.PathOf("out/site"); set; }

    [Fact]
    public void Page_HasTheBodyLinksThreadAndHistory()
    {
        Board.Init(new() { Numbers = true });
        var epic = Add("Accounts", new() { Type = "epic" });
        var schema = Add("Schema", new() { Status = "done" });
        var login = Add("Login", new() { Parent = "1", Body = "Use **salt**, as L-2 says." });
        Board.Apply(new LinkTasks("3", "depends-on", ["2"]));
        Board.Apply(new AddComment("3", "First"));
        Board.Apply(new AddComment("3", "Second"));
        Board.Apply(new AddComment("3", "An answer") { ReplyTo = "1" });
        Board.Apply(new AddComment("3", "A password"));
        Board.Apply(new RemoveComment("3", "4"));

        Write();

        var page = Page(login);
        Assert.Contains("<strong>salt</strong>", page);
        Assert.Matches($"href=\"../tasks/{schema.Id}.html\"[^>]*>L-2</a> says", page);
        Assert.Matches("L-1 Accounts.*Login.*Depends on 1 L-2 Schema.*Comments 3.*First.*An answer.*Second.*History 7 ana create Login", TextOf(page));
        Assert.DoesNotContain("A password", page);
        Assert.Contains("Children 1 L-3 Login", TextOf(Page(epic)));
        Assert.Contains("Blocks 1 L-3 Login", TextOf(Page(schema)));
        Assert.Matches("Backlog 2 L-1 Epic Accounts L-3 Login Todo 0 .* Done 1 L-2 Schema", TextOf(File.ReadAllText($"{Site}/index.html")));
        AssertLinksHold();
    }

    [Fact]
    public void Text_NeverBecomesMarkup()
    {
        Board.Init(new() { Name = Attack, Numbers = true });
        Add(Attack, new() { Body = $"{Attack}\n\n[a](javascript:alert(1)) ![b](https://example.com/b.png)", AddLabels = ["<i>", "../..", "日本", "中国"], Block = Attack });
        Board.Apply(new AddComment("1", Attack));

        Write();

        Assert.All(Files().Where(path => path.EndsWith(".html", StringComparison.Ordinal)), path =>
            Assert.DoesNotMatch("<script|<img|<i>|href=\"javascript", File.ReadAllText($"{Site}/{path}")));
        Assert.Contains(Attack, TextOf(File.ReadAllText($"{Site}/index.html")));
        Assert.Equal(4, Files().Count(path => path.StartsWith("lists/label-", StringComparison.Ordinal)));
        AssertLinksHold();
    }

    [Fact]
    public void Attachments_ArePicturesOrArchives_WhateverTheirNames()
    {
        Board.Init(new() { Numbers = true });
        var task = Add("Files", new() { Body = "![shot](shot.png) and ![the drawing](drawing.svg)" });
        var script = Encoding.UTF8.GetBytes(Attack);
        string[] names = [".htaccess", "drawing.svg", "fake.png", "page.html", "shell.php.txt"];
        Board.Apply(new AttachFiles("1", new Dictionary<string, byte[]>(names.ToDictionary(name => name, _ => script)) { ["shot.png"] = Png, ["shot.html"] = Png }));

        Write();

        var files = Files().Where(path => path.StartsWith("files/", StringComparison.Ordinal)).ToLookup(Path.GetExtension, path => $"{Site}/{path}");
        Assert.Equal([".html", ".png", ".zip"], files.Select(kind => kind.Key).Order());
        Assert.Equal(Png, File.ReadAllBytes(Assert.Single(files[".png"])));
        Assert.Equal(names.Select(name => $"{name}: {Attack}"), files[".zip"].Select(Unzip).Order(StringComparer.Ordinal));
        Assert.Equal(5, files[".html"].Count(path => File.ReadAllText(path) is var page && !page.Contains("<script") && TextOf(page).Contains(Attack)));
        Assert.Matches("<img src=\"../files/[0-9a-f]{16}-shot.png\" alt=\"shot\"", Page(task));
        Assert.Matches("<a href=\"../files/[^\"]*.html\"[^>]*>the drawing</a>", Page(task));
        AssertLinksHold();
    }

    [Fact]
    public void Query_LeavesNoTraceOfOtherTasks_EvenOverAnEarlierExport()
    {
        Board.Init(new() { Numbers = true });
        Add("Secret plan", new() { Type = "epic", AddLabels = ["secret"] });
        var shown = Add("Public", new() { Parent = "1", AddLabels = ["public"], Body = "See L-1." });
        Board.Apply(new LinkTasks("2", "related", ["1"]));
        Board.Apply(new AttachFiles("1", new Dictionary<string, byte[]> { ["secret.txt"] = [.. "secret"u8], ["secret.png"] = Png }));
        Write();

        Assert.Equal(1, Write("label:public"));

        Assert.Equal(["index.html", "lane.css", "lists/all.html", "lists/label-public.html", "lists/status-backlog.html", $"tasks/{shown.Id}.html"], Files());
        Assert.All(Files(), path => Assert.DoesNotContain("secret", File.ReadAllText($"{Site}/{path}"), StringComparison.OrdinalIgnoreCase));
        Assert.Contains("L-1 Not on this site", TextOf(Page(shown)));
        AssertLinksHold();
    }

    [Fact]
    public void Again_TouchesOnlyItsOwnFilesThatDiffer()
    {
        Board.Init(new() { Numbers = true });
        var (same, edited, gone, replaced) = (Add("Same"), Add("Before"), Add("Gone"), Add("Replaced"));
        Write();
        string[] own = ["CNAME", "tasks/notes.html", "files/0123456789abcdef-mine.zip", "lists/old/all.html", $"tasks/{replaced.Id}.html"];
        Folder("out/site", [.. own.Select(path => (path, "mine"))]);
        File.Copy($"{Site}/tasks/{gone.Id}.html", $"{Site}/tasks/copy.html");
        File.SetLastWriteTimeUtc($"{Site}/tasks/{same.Id}.html", DateTime.UnixEpoch);
        Board.Apply(new EditTasks(["2"], new() { Title = "After" }));
        Board.Apply(new DeleteTasks(["3"]));

        Write();

        Assert.All(own, path => Assert.Equal("mine", File.ReadAllText($"{Site}/{path}")));
        Assert.Equal((true, false), (File.Exists($"{Site}/tasks/copy.html"), File.Exists($"{Site}/tasks/{gone.Id}.html")));
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc($"{Site}/tasks/{same.Id}.html"));
        Assert.Contains("<title>L-2 After", Page(edited));
    }

    [Theory]
    [InlineData("index.html")]
    [InlineData("lane.css")]
    [InlineData("tasks")]
    public void Folder_WithAFileInTheWay_IsRefusedUntouched(string name)
    {
        Board.Init(new() { Numbers = true });
        Add("One");
        Folder("out/site", (name, "mine"));

        Assert.Equal("bad_output", Assert.Throws<LaneException>(() => Write()).Code);

        Assert.Equal([name], Files());
        Assert.Equal("mine", File.ReadAllText($"{Site}/{name}"));
    }

    [Fact]
    public void LongLists_AreCutIntoPages_ThatHaveEveryTaskOnce()
    {
        const int Count = SiteLists.RowsOnPage + 20;
        Import([.. Enumerable.Range(1, Count).Select(i => Item($"k{i}"))]);

        Write();

        List<string> TasksOn(string page) => [.. Links().Matches(File.ReadAllText($"{Site}/{page}")).Select(link => link.Groups[1].Value).Where(link => link.Contains("tasks/"))];
        Assert.Equal((SiteLists.CardsInColumn, 20), (TasksOn("index.html").Count, TasksOn("lists/all.2.html").Count));
        Assert.Equal(Count, TasksOn("lists/all.html").Union(TasksOn("lists/all.2.html")).Count());
        Assert.Contains("href=\"../lists/all.2.html\"", File.ReadAllText($"{Site}/lists/all.html"));
        AssertLinksHold();
    }

    [Fact]
    public void Export_HoldsUpNoWriter_AndShowsOneVersion()
    {
        Board.Init(new() { Numbers = true });
        var task = Add("Before");

        Write(meanwhile: () =>
        {
            using (var index = new Sqlite(Path.Combine(Board.Home.Store.CacheDirectory, IndexSchema.FileName)))
            {
                index.Script("PRAGMA busy_timeout = 0; BEGIN EXCLUSIVE; ROLLBACK");
            }

            Open(Repo).Apply(new EditTasks(["1"], new() { Title = "After" }));
        });

        Assert.Equal("After", Board.Get("1").Task.Title);
        Assert.Contains("<title>L-1 Before", Page(task));
        Assert.DoesNotContain("After", Page(task));
    }

    protected int Write(string query = null, Action meanwhile = null)
    {
        using var folder = new SiteFolder(Site, Board);
        return Exporter.Run(Board, new ExportRequest("html", new TaskQuery { Text = query }), new FolderTarget(folder, meanwhile));
    }

    [GeneratedRegex("<[^>]* (?:href|src)=\"([^\"]*)\"")]
    private static partial Regex Links();

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex Markup();

    private static string TextOf(string page) => WebUtility.HtmlDecode(Markup().Replace(page, " "));

    private static string Unzip(string path)
    {
        using var archive = ZipFile.OpenRead(path);
        using var text = new StreamReader(Assert.Single(archive.Entries).Open());
        return $"{archive.Entries[0].FullName}: {text.ReadToEnd()}";
    }

    private TaskItem Add(string title, TaskChanges changes = null) => Board.Apply(new CreateTask(title) { Changes = changes ?? new() }).Tasks[0];

    private string Page(TaskItem task) => File.ReadAllText($"{Site}/tasks/{task.Id}.html");

    private List<string> Files() => [.. Directory.EnumerateFiles(Site, "*", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Site, path)).Order(StringComparer.Ordinal)];

    /// <summary>Every link that is not to the web is relative, and leads to a file of the site.</summary>
    private void AssertLinksHold()
    {
        var files = Files().Select(path => Path.Combine(Site, path)).ToHashSet();
        var links = files.Where(path => path.EndsWith(".html", StringComparison.Ordinal)).SelectMany(path => Links().Matches(File.ReadAllText(path)).Select(link => link.Groups[1].Value)
            .Where(link => link is not (['#', ..] or "data:,") && !link.StartsWith("https://", StringComparison.Ordinal)).Select(link => Path.GetFullPath(link, Path.GetDirectoryName(path)))).ToHashSet();
        Assert.Equal(files.Order(), links.Order());
    }

    private sealed class FolderTarget(SiteFolder folder, Action meanwhile) : IExportTarget
    {
        public Stream OpenFile() => throw new NotSupportedException();

        public SiteFolder OpenFolder()
        {
            meanwhile?.Invoke();
            return folder;
        }
    }
}

public sealed class SiteInFiles : SiteTests, IInFiles
{
    [Fact]
    public void Folder_InsideTheBoard_IsRefused()
    {
        Board.Init(new() { Numbers = true });
        Site = Path.Combine(Repo.Path, ".lane");

        Assert.Equal("bad_output", Assert.Throws<LaneException>(() => Write()).Code);

        Assert.False(File.Exists($"{Site}/lane.css"));
    }
}
