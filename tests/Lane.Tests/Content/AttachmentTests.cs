namespace Lane.Tests.Content;

public class AttachmentTests : ContentTest
{
    [Fact]
    public void OddNamesAndBytes_ComeBackExactly_AlsoFromABackup()
    {
        string[] names = ["a b.txt", " lead", "\"quoted\"", "-rf", "é 修复 👩‍🔬.png", ".gitignore", "a:b*?", "$(x) `y` #z", "README", "readme", new('x', 255)];
        var files = names.Index().ToDictionary(name => name.Item, name => Enumerable.Range(0, 60 * name.Index).Select(i => (byte)i).ToArray());
        Apply(new CreateTask("One") { Key = "a" }, new AttachFiles("@a", files), new SaveTemplate("form") { Task = "@a" }, new SetRecurrence("r") { Schedule = "daily", Template = "form" });
        using var backup = new MemoryStream();
        Board.Backup(backup);
        var other = World.Init("other");
        var restored = Open(other);

        restored.Apply(new RestoreBackup(new MemoryStream(backup.ToArray())));

        Assert.Equal(Repo.BoardTree, other.BoardTree);
        Assert.Equal(files.Select(file => (file.Key, (long?)file.Value.Length)).OrderBy(file => file.Key, StringComparer.Ordinal), restored.GetAttachments("1").Select(file => (file.Name, file.Size)));
        Assert.All(files, file => Assert.Equal(file.Value, restored.ReadAttachment("1", file.Key).Content));
        Assert.Equal(names.Length, restored.Apply(new RunRecurrences()).Detail!.Attachments.Count);
        other.Git("fsck", "--strict");
    }

    [Theory]
    [InlineData("")]
    [InlineData("..")]
    [InlineData("a/b")]
    [InlineData("a\\b")]
    [InlineData("a\nb")]
    [InlineData(".GIT ")]
    [InlineData(".g\u200cit")]
    [InlineData(".git::x")]
    [InlineData(".gitmodules")]
    [InlineData(".gitattributes")]
    [InlineData("GITMOD~1")]
    [InlineData("gi7eba~9")]
    public void NameThatGitOrAFolderWouldRefuse_IsRefused(string name) => Assert.Equal("bad_file_name", Assert.Throws<LaneException>(() => AttachmentNames.Require(name)).Code);

    [Fact]
    public void FileOverTheLimit_IsRefused()
    {
        Apply(new CreateTask("One"));

        Assert.Contains("50 MiB", Fails("too_large", new AttachFiles("1", new Dictionary<string, byte[]> { ["big"] = new byte[Limits.FileBytes + 1] })).Message);
    }

    [Fact]
    public void AnyoneMayAdd_ButOnlyTheHolderReplacesOrRemoves()
    {
        Apply(new CreateTask("One") { Claim = true });
        Board.Apply(new AttachFiles("1", Files("log", "one")), Bot);

        Assert.False(Board.Apply(new AttachFiles("1", Files("log", "one")), Bot).Changed);
        Fails("claimed", new AttachFiles("1", Files("log", "two")), Bot);
        Fails("claimed", new DetachFiles("1", ["log"]), Bot);
        Assert.Single(Apply(new AttachFiles("1", Files("log", "two"))).Detail!.Attachments);
        Assert.Equal("two"u8, Board.ReadAttachment("1", "LOG").Content);
        Fails("attachment_not_found", new DetachFiles("1", ["log", "other"]));
        Assert.Empty(Apply(new DetachFiles("1", ["log"])).Detail!.Attachments);
    }

    [RefsFact]
    public void TwoClonesFilesOfOneName_BothSurvive_UntilItIsAttachedAgain()
    {
        Apply(new CreateTask("One"));
        var ben = Share();
        ben.Apply(new AttachFiles("1", Files("log", "ben's")), Offline);
        Apply(new AttachFiles("1", Files("log", "ana's")));
        ben.Sync();

        Assert.Equal("ambiguous_attachment", Assert.Throws<LaneException>(() => ben.ReadAttachment("1", "log")).Code);
        Assert.Equal("ab", string.Concat(ben.GetAttachments("1").Select(file => (char)ben.ReadAttachment("1", $"{file.Rev}/log").Content[0]).Order()));
        Assert.Single(ben.Apply(new AttachFiles("1", Files("log", "both"))).Detail!.Attachments);
    }
}
