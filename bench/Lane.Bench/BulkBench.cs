namespace Lane.Bench;

/// <summary>Work on a whole board at once, and what one write adds to the disk.</summary>
internal sealed class BulkBench(Workbench bench)
{
    public void Run()
    {
        var (medium, large) = (Measure(10_000), Measure(100_000));
        Workbench.Table("Whole-board work", ["", "10,000 tasks", "100,000 tasks"], medium.Keys.Select(job => new[] { job, medium[job], large[job] }));
    }

    private static long SizeOf(string folder) => new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

    private OrderedDictionary<string, string> Measure(int count)
    {
        Workbench.Progress($"Whole-board work on {count} tasks");
        var results = new OrderedDictionary<string, string>();
        void Weigh(string job, Invocation command) => results[job] = command.Weigh() is var (milliseconds, megabytes) ? $"{milliseconds / 1000:0.00} s, {megabytes:0} MB" : "";

        var tasks = SampleTasks.Make(count);
        var (folder, fill) = new LaneBoards(bench).Empty($"bulk-{count}", tasks);
        Weigh("`batch` creates them", fill);
        Directory.Delete(Path.Combine(folder, ".git", "lane"), recursive: true);
        Weigh("The index is rebuilt", bench.Lane(folder, "show", "1"));
        results["The index on disk"] = $"{SizeOf(Path.Combine(folder, ".git", "lane")) / 1e6:0} MB";
        Weigh("The first `log`", bench.Lane(folder, "log"));
        Weigh("The first `search`", bench.Lane(folder, "search", SampleTasks.Needle));
        Weigh("`list --all --json`", bench.Lane(folder, "list", "--all", "--json"));
        Weigh("`board`", bench.Lane(folder, "board"));
        Weigh("`doctor`", bench.Lane(folder, "doctor"));
        Weigh("`backup`", bench.Lane(folder, "backup") with { Output = folder + ".yml" });
        Weigh("`restore` into an empty repository", bench.Lane(bench.Repository($"restored-{count}"), "restore", "--yes") with { Input = folder + ".yml" });
        Weigh("`export` as JSON", bench.Lane(folder, "export") with { Output = folder + ".json" });
        Weigh("`import` of that export", bench.Lane(bench.Repository($"from-json-{count}"), "import", folder + ".json"));
        Weigh("`export` as CSV", bench.Lane(folder, "export", "--format", "csv", "--fields", "number,title,status,labels,depends_on,body") with { Output = folder + ".csv" });
        var imported = bench.Repository($"from-csv-{count}");
        Weigh("`import` of that CSV", bench.Lane(imported, "import", folder + ".csv"));
        Weigh("The same `import` again", bench.Lane(imported, "import", folder + ".csv"));

        var objects = Path.Combine(folder, ".git", "objects");
        double Added(params string[] arguments)
        {
            var before = SizeOf(objects);
            bench.Lane(folder, arguments).Time();
            return (SizeOf(objects) - before) / 1e3;
        }

        results["One `create` adds"] = $"{Added("create", "New task", "--body", tasks[0].Body):0.0} KB";
        results["One `move` adds"] = $"{Added("move", "1", "review"):0.0} KB";

        bench.Git(bench.Root, "init", "--bare", folder + ".git").Time();
        bench.Git(folder, "remote", "add", "origin", folder + ".git").Time();
        Weigh("The first `sync`", bench.Lane(folder, "sync"));
        return results;
    }
}
