using System.Text;

namespace Lane.EndToEnd.Reliability;

public sealed class FullDiskTests : IDisposable
{
    private static readonly int[] PagesLeft = [0, 1, 2, 3, 4, 5, 6, 8, 10, 14, 20, 200];

    private readonly TestWorld world = new();

    public void Dispose() => world.Dispose();

    [Fact]
    public void LocalWrite_DiskFillsAtAnyPoint_IsStoredWholeOrRefused()
    {
        using var disk = new SmallDisk(world);
        var ana = Boards.Local(world, $"{SmallDisk.Folder}/ana");
        List<string> expected = ["first"];
        foreach (var pages in PagesLeft)
        {
            disk.Fill(pages);
            NoteOutcome(ana.Try("--json", "create", $"with {pages:000}"), expected);
            Assert.Equal(expected, ana.Titles());
        }

        disk.Free();
        Assert.DoesNotContain("with 000", expected);
        Assert.Contains("with 200", expected);
        Assert.Empty(Directory.GetFiles(ana.GitPath(""), "fast_import_crash_*"));
        ana.AssertSound();
    }

    [Fact]
    public void SharedWrite_DiskFillsAtAnyPoint_LosesNothingAcknowledged()
    {
        using var disk = new SmallDisk(world);
        var (ana, ben) = (world.Clone($"{SmallDisk.Folder}/ana"), world.Clone("ben"));
        ana.Lane("init");
        ana.Lane("sync");
        List<string> expected = [];
        foreach (var pages in PagesLeft)
        {
            ben.Create($"rival {pages:000}");
            disk.Fill(pages);
            var result = ana.Try("--json", "create", $"with {pages:000}");
            expected.Add($"rival {pages:000}");
            NoteOutcome(result, expected);
            Assert.DoesNotContain("could not be reached", result.Stderr);
        }

        disk.Free();
        Boards.AssertConverge(ana, ben);
        Assert.Equal(expected.Order(StringComparer.Ordinal), ben.Titles());
    }

    [Fact]
    public void Read_NoRoomForAnIndexAnywhere_StillAnswers()
    {
        using var disk = new SmallDisk(world);
        var ana = Boards.Local(world, $"{SmallDisk.Folder}/ana");
        File.Delete(ana.IndexFile());
        world.Environment["TMPDIR"] = world.PathOf(SmallDisk.Folder);
        disk.Fill(0);

        Assert.Equal(["first"], ana.Titles());
    }

    [Fact]
    public void Write_RemotesDiskIsFull_WaitsAndIsPublishedLater()
    {
        using var disk = new SmallDisk(world);
        var (remote, ana) = (world.Init($"{SmallDisk.Folder}/remote.git", "--bare"), Boards.Local(world));
        ana.Git("remote", "add", "origin", remote.Path);
        ana.Lane("sync");
        disk.Fill(0);

        Assert.Equal("pending", ana.Write("create", "second"));
        ana.Try("pick").Exits(4);
        disk.Free();

        Assert.Equal("published", ana.Write("sync"));
        Assert.Equal(["first", "second"], remote.Titles());
        remote.AssertSound();
    }

    [Fact]
    public void Write_LargerThanTheFileSizeLimit_IsRefusedAndChangesNothing()
    {
        var ana = Boards.Local(world);
        var (before, noise) = (ana.Tip(), new byte[700_000]);
        new Random(1).NextBytes(noise);
        var body = Encoding.ASCII.GetBytes(Convert.ToBase64String(noise));

        // With the signal ignored, a write past the limit fails as one to a full disk does.
        var result = world.Run(ana.Path, "sh", ["-c", "trap '' XFSZ; ulimit -f 400; exec \"$0\" --json create big --body-file -", TestWorld.LanePath], body);

        result.Fails(1, "disk_full");
        Assert.Equal(before, ana.Tip());
        ana.Pipe(body, "create", "big", "--body-file", "-").Ok();
        ana.AssertSound();
    }

    private static void NoteOutcome(RunResult create, List<string> acknowledged)
    {
        if (create.ExitCode == 0)
        {
            acknowledged.Add(create.Json.GetProperty("task").Text("title"));
        }
        else
        {
            create.Fails(1, "disk_full");
        }
    }
}
