using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Import;

public class ExchangeTests : BoardTest
{
    private const string Sheet = "Key;Was;Status;Priority;Due;Team\nAPP-1;Schema;Fixed;Urgent;03/04/2027;Web\nAPP-2;API;todo;;;\n;;todo;;;\n";

    [Fact]
    public void Sheet_IsPreviewed_ThenImportedWithWhatTheErrorsAskFor()
    {
        Assert.Contains("--map title=", FailsOn(Sheet, Repo, 1, "no_title_column", "import", "-").Text("hint"));
        Assert.Contains("--date-order", FailsOn(Sheet, Repo, 1, "ambiguous_date", "import", "-", "--map", "title=Was").Text("hint"));
        string[] command = ["import", "-", "--map", "title=Was", "--date-order", "dmy"];

        var preview = Repo.Pipe(Sheet, [.. command, "--dry-run"]).Ok();

        Assert.Equal("Dry run, nothing saved: from csv, 2 to create, 0 to update, 0 unchanged, 1 item or link to skip.", preview.Lines[0]);
        Assert.All(["Was      -> title", "Fixed -> Fixed (done, new), 1 task", "Urgent -> urgent (new), 1 task", "team -> field team, 1 task"], line => Assert.Contains(line, preview.Stdout));
        Assert.Equal("To skip: line 4: it has no title\n", preview.Stderr);
        Assert.Empty(Repo.Tasks("--all"));

        Assert.Contains("Added the status 'Fixed'", Repo.Pipe(Sheet, command).Ok().Stderr);
        Assert.Equal("1\t2027-04-03\n", Repo.Lane("show", "APP-1", "--fields", "number,due").Stdout);
        Assert.Equal(2, Repo.Pipe(Sheet, [.. command, "--as", "other", "--json"]).Ok().Json.Number("created"));
        Assert.Equal(4, Repo.Show("other:APP-2").Number("number"));
    }

    [Fact]
    public void Export_WritesAFileThatAnotherBoardImports()
    {
        Batch(Repo, "{'op': 'create', 'title': '=1+1', 'status': 'done'}", "{'op': 'create', 'title': 'Open', 'labels': ['ui']}");
        var (copy, file) = (WithBoard(World.Init("copy")), World.PathOf("board.jsonl"));

        Assert.Equal(("jsonl", 2), Repo.Json("export", "--output", file) is var written ? (written.Text("format"), written.Number("total")) : default);
        copy.Lane("import", file);

        Assert.Equal(Repo.Lane("list", "--all", "--json").Stdout, copy.Lane("list", "--all", "--json").Stdout);
        Assert.Equal("\ufeffnumber;title\r\n1;'=1+1\r\n", Repo.Lane("export", "status:done", "--format", "csv", "--fields", "number,title", "--separator", "semicolon").Stdout);
    }

    [Fact]
    public void Export_AsHtml_WritesASiteIntoAFolder()
    {
        Batch(Repo, "{'op': 'create', 'title': 'Shown', 'labels': ['ui']}", "{'op': 'create', 'title': 'Hidden'}");
        var site = World.PathOf("public/board");

        Fails(Repo, 2, "usage", "export", "--format", "html");
        Fails(Repo, 2, "usage", "export", "--output", site + ".html");
        Assert.False(Directory.Exists(World.PathOf("public")));
        Assert.Equal(("html", 1), Repo.Json("export", "label:ui", "--format", "html", "--output", site) is var written ? (written.Text("format"), written.Number("total")) : default);
        Fails(Repo, 1, "bad_output", "export", "--format", "html", "--output", $"{site}/index.html");

        Assert.Contains("<title>L-1 Shown", File.ReadAllText(Assert.Single(Directory.GetFiles($"{site}/tasks"))));
    }

    [Fact]
    public void Export_ThatIsRefused_LeavesAnEarlierFile()
    {
        var file = World.PathOf("old.csv");
        File.WriteAllText(file, "kept");

        Fails(Repo, 1, "unknown_field", "export", "--output", file, "--fields", "titel");
        Fails(Repo, 1, "bad_output", "export", "--output", World.Root);
        Fails(Repo, 2, "usage", "export", "--format", "mbox");

        Assert.Equal("kept", File.ReadAllText(file));
    }

    [Fact]
    public void Import_OfAnotherRepository_LeavesItsRemoteAlone()
    {
        new KarrBoard().Task(1, "").WriteTo(World.Remote);
        var other = World.Clone("other");

        Fails(Repo, 1, "nothing_to_import", "import", other.Path);

        Assert.Equal(1, other.Json("import").Number("created"));
    }
}
