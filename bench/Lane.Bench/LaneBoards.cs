using System.Text;

namespace Lane.Bench;

/// <summary>Builds lane boards.</summary>
internal sealed class LaneBoards(Workbench bench)
{
    /// <summary>An empty board, and the batch that would fill it.</summary>
    public (string Folder, Invocation Fill) Empty(string name, List<SampleTask> tasks, bool inFiles = false)
    {
        var folder = bench.Repository(name);
        bench.Lane(folder, inFiles ? ["init", "--files", "--numbers"] : ["init"]).Time();
        return (folder, bench.Lane(folder, "batch") with { Input = SampleTasks.WriteBatch(folder + ".jsonl", tasks) });
    }

    public string Filled(string name, List<SampleTask> tasks, bool inFiles = false)
    {
        var (folder, fill) = Empty(name, tasks, inFiles);
        fill.Time();
        return folder;
    }

    public Tracker Load(string name, List<SampleTask> tasks, int history = 0, bool inFiles = false)
    {
        var folder = Filled($"lane-{tasks.Count}-{history}-{inFiles}", tasks, inFiles);
        AddHistory(folder, history);
        var (open, shown) = (tasks.FindLast(task => !task.IsDone)!.Number.ToString(), $"{tasks.Count / 2}");
        return new Tracker(name, 31, new()
        {
            ["show"] = _ => bench.Lane(folder, "show", shown),
            ["list open"] = _ => bench.Lane(folder, "list"),
            ["ready"] = _ => bench.Lane(folder, "ready"),
            ["search"] = _ => bench.Lane(folder, "search", SampleTasks.Needle),
            ["create"] = run => bench.Lane(folder, "create", $"New task {run}", "--body", tasks[0].Body),
            ["move"] = run => bench.Lane(folder, "move", open, run % 2 == 0 ? "review" : "in-progress"),
            ["pick"] = _ => bench.Lane(folder, "pick", "--claim", "worker", "--move", "in-progress"),
            ["ready -n 10"] = _ => bench.Lane(folder, "ready", "-n", "10"),
            ["query"] = _ => bench.Lane(folder, "list", "is:any priority>=medium -label:ui created>-30d", "--sort", "priority,-updated", "-n", "50"),
            ["text query"] = _ => bench.Lane(folder, "list", SampleTasks.Needle),
            ["graph"] = _ => bench.Lane(folder, "graph"),
            ["log --task"] = _ => bench.Lane(folder, "log", "--task", shown),
        });
    }

    /// <summary>Adds edits in lane's format through git alone, which takes seconds where so many runs of lane would take half an hour.</summary>
    private void AddHistory(string folder, int changes)
    {
        if (changes == 0)
        {
            return;
        }

        var export = bench.Folder("export");
        bench.Git(folder, "archive", $"--output={export}.tar", "refs/lane/board", "tasks").Time();
        bench.Command(export, "tar", "-xf", $"{export}.tar").Time();
        var files = Directory.GetFiles(export, "*.md", SearchOption.AllDirectories).ToDictionary(path => Path.GetRelativePath(export, path), File.ReadAllText);
        var (paths, random, now) = (files.Keys.Order(StringComparer.Ordinal).ToArray(), new Random(2), DateTimeOffset.UtcNow);
        using (var stream = new StreamWriter($"{export}.stream", append: false, new UTF8Encoding(false)))
        {
            stream.Write("reset refs/lane/board\nfrom refs/lane/board^0\n");
            for (var i = 0; i < changes; i++)
            {
                var path = paths[random.Next(paths.Length)];
                var (from, to) = files[path].Contains("priority: medium", StringComparison.Ordinal) ? ("medium", "high") : ("high", "medium");
                var text = files[path] = files[path].Replace($"priority: {from}", $"priority: {to}", StringComparison.Ordinal);
                var message = $"edit\n\nLane-Operation: edit\nLane-Id: h{i}\nLane-Actor: bench\nLane-Time: {now.UtcDateTime:s}Z\n"
                    + $"Lane-Change: {Path.GetFileNameWithoutExtension(path)} edit priority {from} -> {to}\n";
                stream.Write($"commit refs/lane/board\ncommitter bench <bench@example.com> {now.ToUnixTimeSeconds()} +0000\ndata {message.Length}\n{message}");
                stream.Write($"M 100644 inline {path}\ndata {text.Length}\n{text}\n");
            }
        }

        var import = bench.Git(folder, "fast-import", "--quiet") with { Input = $"{export}.stream" };
        (import with { Environment = [.. import.Environment, "MALLOC_TRIM_THRESHOLD_=16777216"] }).Time();
    }
}
