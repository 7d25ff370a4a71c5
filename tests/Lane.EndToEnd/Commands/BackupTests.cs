using System.Text;

namespace Lane.EndToEnd.Commands;

public class BackupTests : BoardTest
{
    [Theory]
    [InlineData]
    [InlineData("--json")]
    public void Restore_InAnotherRepository_GivesTheSameTreeByteForByte(params string[] options)
    {
        var id = Repo.Create("Größe 大 \"quoted\" \u009b", "--body", "Line\r\n\ttab \u2028 \u007f\n\n");
        var path = TestRepo.TaskPath(id);
        Repo.CommitToBoard(path, Encoding.UTF8.GetString(Repo.ReadFromBoard(path)).Replace("status:", "estimate: 3d # rough\nstatus:"));
        Repo.CommitToBoard($"attachments/{id[0]}/{id[1]}/{id}/shot.png", [.. Enumerable.Range(0, 256).Select(value => (byte)value)]);
        Repo.CommitToBoard("future/unknown.txt", "");
        Repo.Lane("comment", "1", "Kept");
        Repo.Lane("config", "set", "claim_timeout", "5m");
        Repo.Lane("delete", Repo.Create("Deleted"), "--yes");
        var other = World.Init("other");

        var answer = other.Pipe(Repo.Lane(["backup", .. options]).StdoutBytes, "restore", "--yes", "--json").Ok().Json;

        Assert.Equal((1, "local"), (answer.Number("total"), answer.Text("sync")));
        Assert.Equal(Repo.BoardTree, other.BoardTree);
    }

    [Fact]
    public void Restore_IsAChangeThatHistoryKeeps_AndFreesNoNumber()
    {
        Seed(Repo, "Kept", "Deleted later");
        var backup = Repo.Lane("backup").Stdout;
        Repo.Lane("edit", "1", "--title", "Changed");
        Repo.Lane("comment", "1", "Later");
        Repo.Lane("delete", "2", "--yes");
        Repo.Create("Made later");
        var tip = Repo.Git("rev-parse", "refs/lane/board");

        Repo.Pipe(backup, "restore", "--yes").Ok();

        Assert.Equal(["1\tKept\t0", "2\tDeleted later\t0"], Repo.Lane("list", "--fields", "number,title,comments").Lines);
        Assert.Equal(tip, Repo.Git("rev-parse", "refs/lane/board^"));
        Assert.Contains("Made later", Repo.Lane("backup", "--at", tip).Stdout);
        Assert.Equal(4, Repo.Show(Repo.Create("Next")).Number("number"));
        Repo.Lane("doctor");
    }

    [Fact]
    public void Restore_RevivesNoClaim_AndEndsNoLiveOne()
    {
        Repo.Create("Released", "--claim", "old");
        Repo.Create("Claimed later");
        var backup = Repo.Lane("backup").Stdout;
        Repo.Lane("release", "1");
        Repo.Lane("claim", "2", "--claim", "new");

        Repo.Pipe(backup, "restore", "--yes").Ok();

        Assert.Equal([null, "new"], Repo.Tasks().Select(task => task.Text("claimed_by")));
    }

    [Fact]
    public void Restore_OverABoardThatGaveTheSameNumbers_RenumbersAndSaysSo()
    {
        Seed(Repo, "Theirs");
        var other = WithBoard(World.Init("other"));
        other.Create("Ours");

        var result = other.Pipe(Repo.Lane("backup").Stdout, "restore", "--yes").Ok();

        Assert.Contains("1 of the backup's tasks has another number here", result.Stderr);
        Assert.Equal(["2\tTheirs"], other.Lane("list", "--fields", "number,title").Lines);
    }

    [Fact]
    public void Restore_WithoutYesOrOfAnythingButAWholeBackup_ChangesNothing()
    {
        Seed(Repo, "A", "B");
        var backup = Repo.Lane("backup").Stdout;
        Repo.Create("C");
        string[] broken =
        [
            "", "just words", "- a\n- list\n", backup[..(backup.Length / 2)], backup[..backup.LastIndexOf("count:", StringComparison.Ordinal)],
            backup.Replace("\"config.yml\"", "\"../config.yml\""), "version: 1\nrefs:\n  refs/karr/config: x\n",
        ];

        FailsOn(backup, Repo, 2, "usage", "restore");
        Assert.All(broken, input => FailsOn(input, Repo, 1, "bad_backup", "restore", "--yes"));
    }

    [Fact]
    public void Restore_OfABackupThatPowerShellSaved_IsTheSameBoard()
    {
        Repo.Create("Größe", "--body", "One\nTwo");
        var other = World.Init("other");

        other.Pipe([.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Repo.Lane("backup").Stdout.Replace("\n", "\r\n"))], "restore", "--yes").Ok();

        Assert.Equal(Repo.BoardTree, other.BoardTree);
    }

    [Fact]
    public void Restore_WithAStrayByte_IsRefusedRatherThanMisread()
    {
        Repo.Create("Größe X");
        var backup = Repo.Lane("backup").StdoutBytes;
        backup[backup.AsSpan().IndexOf(" X"u8) + 1] = 0xE9;

        Assert.Contains("is not UTF-8", Repo.Pipe(backup, "restore", "--yes").Exits(1).Stderr);
        Assert.Equal("Größe X", Repo.Show("1").Text("title"));
    }

    [Fact]
    public void Destroy_ABoardThatIsNotShared_LeavesNoRef_AndRestoreBringsItBack()
    {
        Seed(Repo, "A", "B");
        var (backup, tree) = (Repo.Lane("backup").Stdout, Repo.BoardTree);
        Fails(Repo, 2, "usage", "destroy");

        Repo.Lane("destroy", "--yes");

        Assert.Equal("", Repo.Git("for-each-ref"));
        Assert.Contains("lane init", Repo.Try("list").Exits(1).Stderr);
        Repo.Pipe(backup, "restore", "--yes").Ok();
        Assert.Equal(tree, Repo.BoardTree);
    }

    [Fact]
    public void Destroy_ASharedBoard_ReachesEveryClone_AndSoDoesTheRestore()
    {
        var (ana, ben) = Shared("A");
        ana.Lane("claim", "1");
        var backup = ana.Lane("backup").Stdout;
        ana.Create("After the backup");

        ana.Lane("destroy", "--yes");
        ben.Try("sync");
        Assert.All([ana, ben, World.Clone("cy")], clone => Assert.Contains("destroyed", clone.Try("list").Exits(1).Stderr));

        ana.Pipe(backup, "restore", "--yes").Ok();
        Assert.Equal(["1\tA\t"], ben.Lane("list", "--fields", "number,title,claimed_by").Lines);
        Assert.Equal(3, ben.Show(ben.Create("Next")).Number("number"));
    }

    [Fact]
    public void Restore_OnASharedBoard_AlsoRemovesWhatThisCloneHadNotSeen()
    {
        var (ana, ben) = Shared("A");
        var backup = ana.Lane("backup").Stdout;
        ben.Create("Unseen");

        Assert.Equal("published", ana.Pipe(backup, "restore", "--yes", "--json").Ok().Json.Text("sync"));

        ben.Lane("sync");
        Assert.Equal("1", Numbers(ben, "list", "--all"));
    }

    [Fact]
    public void Destroy_ASharedBoardWithoutTheRemote_Fails()
    {
        var (ana, _) = Shared("A");
        ana.SetOnline(false);

        Fails(ana, 4, "remote_unreachable", "destroy", "--yes");
    }
}
