namespace Lane.EndToEnd.Reliability;

/// <summary>Kills lane just before each git command that it starts, in turn, so that no gap between two steps is left to chance.</summary>
public class KillPointTests
{
    [Fact]
    public void FirstSync_KilledAtEachStep_StillSharesTheBoard() => AtEachStep(world =>
    {
        var ana = world.Clone("ana");
        ana.Lane("init");
        ana.Create("first");
        return (ana, ["sync"], Check);

        void Check()
        {
            ana.Create("second");
            Assert.Equal("published", ana.Write("sync"));
            Assert.Equal("first second", Listed(world.Clone("ben")));
        }
    });

    [Fact]
    public void FirstFetchOfABoardOnABranch_KilledAtEachStep_StillJoinsIt() => AtEachStep(world =>
    {
        var ana = world.Clone("ana");
        ana.Lane("init", "--ref", "refs/heads/planning");
        ana.Create("first");
        ana.Lane("sync");
        var ben = world.Clone("ben");
        return (ben, ["list"], Check);

        void Check()
        {
            Assert.Equal("published", ben.Write("sync"));
            Assert.Equal("first", Listed(ben));
            Assert.Equal("refs/heads/planning", world.Remote.Git("for-each-ref", "--format=%(refname)"));
        }
    });

    [Fact]
    public void OutboxApply_KilledAtEachStep_AppliesItOnce() => AtEachStep(world =>
    {
        var (ana, ben) = Boards.Shared(world);
        ana.Lane("outbox", "on");
        ana.Lane("edit", "1", "--append", "Once.");
        ana.Lane("outbox", "off");
        world.Run(world.Root, "cp", ["-r", Path.Combine(ana.Path, ".lane-outbox"), ben.Path]).Ok();
        return (ana, ["outbox", "apply"], Check);

        void Check()
        {
            ben.Lane("outbox", "apply");
            ana.Lane("outbox", "apply");
            Assert.Equal(("Once.", 1), (ana.Show("1").Text("body"), ana.Json("log").Items("entries").Count(entry => entry.Text("action") == "edit")));
        }
    });

    [Fact]
    public void WriteThatMustMerge_KilledAtEachStep_KeepsBothSides() => AtEachStep(world =>
    {
        var (ana, ben) = Boards.Shared(world);
        ben.Create("second");
        ana.Create("third", "--offline");
        return (ana, ["edit", "1", "--priority", "high"], Check);

        void Check()
        {
            Assert.Equal("published", ana.Write("create", "fourth"));
            Assert.Equal("published", ben.Write("sync"));
            Assert.Equal("first second third fourth", Listed(ben));
        }
    });

    [Fact]
    public void Join_KilledAtEachStep_CanBeRunAgain() => AtEachStep(world =>
    {
        var (ana, ben) = (world.Clone("ana"), world.Clone("ben"));
        foreach (var (clone, title) in new[] { (ana, "first"), (ben, "second") })
        {
            clone.Lane("init");
            clone.Create(title);
        }

        ana.Lane("sync");
        return (ben, ["sync", "--join"], Check);

        void Check()
        {
            Assert.Equal("published", ben.Write("sync", "--join"));
            Assert.Equal("first second", Listed(ben));
        }
    });

    /// <summary>The titles in the order of their numbers, which must run from 1 without a gap.</summary>
    private static string Listed(TestRepo repo)
    {
        var tasks = repo.Tasks();
        Assert.Equal(Enumerable.Range(1, tasks.Length).Cast<int?>(), tasks.Select(task => task.Number("number")));
        return string.Join(' ', tasks.Select(task => task.Text("title")));
    }

    /// <summary>Only the commands that write count as steps: a kill before any other leaves what a kill before the next of these does.</summary>
    private static void AtEachStep(Func<TestWorld, (TestRepo Victim, string[] Command, Action Check)> arrange)
    {
        for (var step = 1; ; step++)
        {
            using var world = new TestWorld();
            var (victim, command, check) = arrange(world);
            var count = world.PathOf("steps");

            var result = victim.TryWithGit(
                $"""
                case " $* " in *" fast-import "*|*" update-ref "*|*" fetch "*|*" push "*)
                  echo >> '{count}'
                  if [ $(wc -l < '{count}') -eq {step} ]; then
                    # An orphan's parent is no longer lane.
                    [ "$(cat /proc/$PPID/comm 2>/dev/null || echo lane)" = lane ] && kill -9 $PPID
                    exit 1
                  fi
                esac
                """,
                command);

            check();
            Machine.WaitUntilQuiet(world);
            if (result.ExitCode != 137)
            {
                result.Ok();
                Assert.True(step > 1, "The command was never killed.");
                return;
            }
        }
    }
}
