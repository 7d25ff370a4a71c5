using Lane.Bench;

var parts = args[1..].Where(arg => !arg.StartsWith('-')).ToList();
bool Wants(string part) => parts.Count == 0 || parts.Contains(part);

using var bench = new Workbench(args[0]);
var processor = File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(": ")[^1];
Console.WriteLine($"{bench.Lane(bench.Root, "--version").Text()}, {bench.Git(bench.Root, "--version").Text()}, {Environment.ProcessorCount} cores of {processor}");
if (Wants("commands"))
{
    new CommandBench(bench).Run(withPeers: !args.Contains("--no-peers"));
}

if (Wants("bulk"))
{
    new BulkBench(bench).Run();
}

if (Wants("shared"))
{
    new SharedBench(bench).Run();
}

if (Wants("served"))
{
    new ServedBench(bench).Run();
}

if (Wants("tui"))
{
    new TuiBench(bench).Run();
}
