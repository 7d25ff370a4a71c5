using Lane.EndToEnd.Terminal;

namespace Lane.EndToEnd.Commands;

public class ContentTests : BoardTest
{
    private static readonly byte[] Binary = [0x1b, (byte)'[', (byte)'2', (byte)'J', 0, 0xff, (byte)'\r', (byte)'\n'];

    [Fact]
    public void Show_PrintsThreads_WithPositionsAndMarks()
    {
        Shell(Repo, "lane create One; lane comment 1 First; lane comment 1 Second; lane comment 1 Reply --reply-to 1 --claim bot; lane comment 1 Better --edit 3 --force").Ok();

        Assert.Matches(@"\[1\] ana commented \S+:\n> First\n\n\[3\] bot replied to \[1\] \S+ \(edited by ana\):\n> Better\n\n\[2\] ana commented", Repo.Lane("show", "1").Stdout);
        Assert.Matches(@"│ First\n\n  ┌ bot \[3\] to \[1\] \(edited by ana\).*\n  │ Better", Screen.Of(Repo, 80, "lane show 1").Text);
        Fails(Repo, 3, "not_author", "comment", "1", "--remove", "3");
        Fails(Repo, 2, "usage", "comment", "1");
        var comments = Repo.Json("comment", "1", "--remove", "1").GetProperty("task").Items("comments");
        Assert.Equal(["id", "author", "created", "body", "reply_to", "position", "edited", "edited_by"], Keys(comments[1]));
        Assert.Contains("[2] bot replied to a removed comment", Repo.Lane("show", "1").Stdout);
    }

    [Fact]
    public void Attachment_GoesInAndOutByteForByte_AndOverwritesNothingUnasked()
    {
        var saved = Path.Combine(Repo.Path, "shot 1.png");
        Repo.Create("One");
        Fails(Repo, 2, "usage", "attach", "1", "-");

        var file = Repo.Pipe(Binary, "attach", "1", "-", "--name", "shot 1.png", "--json").Ok().Json.GetProperty("task").Items("attachments")[0];

        Assert.Equal($"shot 1.png\t8\t{file.Text("rev")}\n", Repo.Lane("attachments", "1").Stdout);
        Assert.Equal(Binary, Repo.Lane("attachments", "1", "shot 1.png").StdoutBytes);
        Assert.Equal(Binary, Repo.Json("attachments", "1", "shot 1.png").GetProperty("attachment").GetProperty("base64").GetBytesFromBase64());
        Assert.Contains("is not text", Screen.Of(Repo, 120, "lane attachments 1 'shot 1.png' || true").Text);
        File.WriteAllText(saved, "mine");
        Fails(Repo, 1, "file_exists", "attachments", "1", "shot 1.png", "-o", ".");
        Assert.Equal("mine", File.ReadAllText(saved));
        Repo.Lane("attachments", "1", "shot 1.png", "-o", ".", "--overwrite");
        Assert.Equal(Binary, File.ReadAllBytes(saved));
        Assert.Contains("attachment: shot 1.png\n", Repo.Lane("show", "1").Stdout);
        Assert.Empty(Repo.Json("detach", "1", "shot 1.png").GetProperty("task").Items("attachments"));
    }

    [Fact]
    public void TemplateFromAFolder_GivesItsValuesAndFiles()
    {
        Shell(Repo, @"mkdir -p t/sub; printf '\xef\xbb\xbf---\r\npriority: high\r\n---\r\nHead' > t/issue.md; echo form > t/form.txt; ln -s form.txt t/link").Ok();

        Assert.Contains("link, sub", Repo.Lane("template", "save", "report", "t").Stderr);

        var task = Repo.Show(Repo.Create("One", "--template", "report", "--body", "Tail"));
        Assert.Equal(("high", "Head\n\nTail", "form.txt"), (task.Text("priority"), task.Text("body"), Assert.Single(task.Items("attachments")).Text("name")));
        Assert.Equal(["bug", "feature", "report", "task", "weekly-review"], Repo.Json("template").Items("templates").Select(template => template.Text("name")));
        Fails(Repo, 2, "usage", "template", "save", "report");
    }

    [RefsFact]
    public void ClonesInDifferentZones_MakeAnOccurrenceOnce()
    {
        var (ana, ben) = Shared("One");
        Shell(ana, "TZ=Asia/Tokyo lane recur set tax yearly --from 2020-01-01 --until 2021-06-30 --title 'Tax {year}' --due +1mo").Ok();
        ben.Lane("sync");
        Assert.Contains("1 recurring task is due", ben.Lane("list").Stderr);

        Shell(ana, "TZ=Asia/Tokyo lane recur run; lane close 2").Ok();
        var late = Shell(ben, "TZ=America/Los_Angeles lane recur run --offline --json").Ok().Json;
        ben.Lane("sync");

        Assert.Equal(["tasks", "total", "failed", "sync"], Keys(late));
        Assert.Equal(("Tax 2021", "2021-02-01"), (late.Items("tasks")[0].Text("title"), late.Items("tasks")[0].Text("due")));
        Assert.Equal(["One\tbacklog\t0", "Tax 2021\tdone\t0"], ben.Lane("list", "--all", "--fields", "title,status,conflicts").Lines);
        Assert.Equal("Asia/Tokyo", ben.Json("recur").Items("recurrences")[0].Text("zone"));
    }

    [Fact]
    public void Merge_NamesTheSurvivor()
    {
        Seed(Repo, "One", "Two", "Three");

        Assert.Equal("Merged L-1, L-3 into L-2 Two\n", Repo.Lane("merge", "1,3", "--into", "2").Stdout);
        Assert.Equal("2", Numbers(Repo, "list"));
    }
}
