using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Lane.Bench;

/// <summary>Loads the same tasks into other trackers, each by its quickest way, and names their commands for the same jobs.</summary>
internal sealed class PeerBoards(Workbench bench)
{
    /// <summary>Fossil's tickets have no dependencies, so it has no "ready".</summary>
    public Tracker Fossil(List<SampleTask> tasks)
    {
        var artifacts = bench.Folder($"fossil-{tasks.Count}");
        var repository = artifacts + ".fossil";
        static string Escape(string text) => text.Replace(" ", "\\s", StringComparison.Ordinal);
        static string Ticket(SampleTask task) => Convert.ToHexStringLower(SHA256.HashData(BitConverter.GetBytes(task.Number)))[..40];
        foreach (var task in tasks)
        {
            var cards = $"D {new DateTime(2026, 1, 1).AddSeconds(task.Number):s}\nJ comment {Escape(task.Body)}\nJ status {(task.IsDone ? "Closed" : "Open")}\n"
                + $"J subsystem {string.Join(',', task.Labels)}\nJ title {Escape(task.Title)}\nK {Ticket(task)}\nU bench\n";
#pragma warning disable CA5351 // The format ends each artifact with its MD5.
            File.WriteAllText(Path.Combine(artifacts, $"{task.Number}"), $"{cards}Z {Convert.ToHexStringLower(MD5.HashData(Encoding.UTF8.GetBytes(cards)))}\n");
#pragma warning restore CA5351
        }

        bench.Command(bench.Root, "fossil", "reconstruct", repository, artifacts).Time();
        Invocation Run(params string[] arguments) => bench.Command(bench.Root, ["fossil", "ticket", .. arguments, "-R", repository]);

        // A report with the columns that lane lists. The built-in one would print every body.
        const string Report = "SELECT substr(tkt_uuid, 1, 10) AS id, status, priority, title, subsystem FROM ticket";
        void AddReport(string title, string where) => bench.Command(
            bench.Root, "fossil", "sql", "-R", repository, $"INSERT INTO reportfmt(owner, title, mtime, cols, sqlcode) VALUES('bench', '{title}', 0, '', '{Report} WHERE {where.Replace("'", "''", StringComparison.Ordinal)}')").Time();
        AddReport("open", "status = 'Open'");
        AddReport("found", $"title LIKE '%{SampleTasks.Needle}%' OR comment LIKE '%{SampleTasks.Needle}%'");
        var open = tasks.FindLast(task => !task.IsDone)!;
        return new Tracker($"Fossil {bench.Command(bench.Root, "fossil", "version").Text().Split(' ')[4]}", 31, new()
        {
            ["show"] = _ => Run("show", "0", $"tkt_uuid = '{Ticket(tasks[tasks.Count / 2])}'"),
            ["list open"] = _ => Run("show", "open"),
            ["search"] = _ => Run("show", "found"),
            ["create"] = run => Run("add", "title", $"New task {run}", "comment", tasks[0].Body, "status", "Open"),
            ["move"] = run => Run("set", Ticket(open), "status", run % 2 == 0 ? "Review" : "Open"),
        });
    }

    public Tracker Taskwarrior(List<SampleTask> tasks)
    {
        var folder = bench.Folder("taskwarrior");
        File.WriteAllText(Path.Combine(bench.Root, ".taskrc"), $"data.location={folder}\nconfirmation=off\nnews.version=2.6.0\n");
        static string Uuid(int number) => $"00000000-0000-4000-8000-{number:000000000000}";

        // Its own import compares every task with every other, so its data files are written directly.
        foreach (var group in tasks.GroupBy(task => task.IsDone))
        {
            File.WriteAllLines(Path.Combine(folder, group.Key ? "completed.data" : "pending.data"), group.Select(task =>
                $"[annotation_1767225600:\"{task.Body}\" {(task.DependsOn is { } other ? $"dep_{Uuid(other)}:\"x\" depends:\"{Uuid(other)}\" " : "")}description:\"{task.Title}\" "
                + $"{(task.IsDone ? "end:\"1767225700\" " : "")}entry:\"1767225600\" modified:\"1767225600\" status:\"{(task.IsDone ? "completed" : "pending")}\" "
                + $"tags:\"{string.Join(',', task.Labels)}\" uuid:\"{Uuid(task.Number)}\"]"));
        }

        Invocation Run(params string[] arguments) => bench.Command(folder, ["task", .. arguments]);
        var open = Uuid(tasks.FindLast(task => !task.IsDone)!.Number);
        return new Tracker($"Taskwarrior {Run("--version").Text()}", 3, new()
        {
            ["show"] = _ => Run(open, "info"),
            ["list open"] = _ => Run("list"),
            ["ready"] = _ => Run("ready"),
            ["search"] = _ => Run($"/{SampleTasks.Needle}/", "all"),
            ["create"] = run => Run("add", $"New task {run}"),
            ["move"] = run => Run(open, "modify", run % 2 == 0 ? "priority:H" : "priority:L"),
        });
    }

    public Tracker Backlog(List<SampleTask> tasks)
    {
        var folder = bench.Repository("backlog");
        Invocation Run(params string[] arguments) => bench.Command(folder, ["backlog", .. arguments]);
        Run("init", "Bench", "--defaults", "--integration-mode", "none").Time();
        foreach (var task in tasks)
        {
            File.WriteAllText(
                Path.Combine(folder, "backlog", "tasks", $"task-{task.Number} - {task.Title.Replace(' ', '-')}.md"),
                $"---\nid: TASK-{task.Number}\ntitle: {task.Title}\nstatus: {(task.IsDone ? "Done" : "To Do")}\nassignee: []\ncreated_date: '2026-01-01 00:00'\n"
                + $"labels: {JsonSerializer.Serialize(task.Labels)}\ndependencies: [{(task.DependsOn is null ? "" : $"TASK-{task.DependsOn}")}]\n---\n\n## Description\n\n{task.Body}\n");
        }

        var open = tasks.FindLast(task => !task.IsDone)!.Number.ToString();
        return new Tracker($"Backlog.md {Run("--version").Text()}", 3, new()
        {
            ["show"] = _ => Run("task", "view", open, "--plain"),
            ["list open"] = _ => Run("task", "list", "--status", "To Do", "--plain"),
            ["ready"] = _ => Run("task", "list", "--ready", "--plain"),
            ["search"] = _ => Run("search", SampleTasks.Needle, "--plain"),
            ["create"] = run => Run("task", "create", $"New task {run}", "--description", tasks[0].Body),
            ["move"] = run => Run("task", "edit", open, "--status", run % 2 == 0 ? "In Progress" : "To Do"),
        });
    }
}
