using System.Diagnostics;
using System.Text.Json;

namespace Lane.Bench;

/// <summary>A fleet that shares one <c>lane serve</c>, on a board with a remote in a folder.</summary>
internal sealed class ServedBench(Workbench bench)
{
    private const int Tasks = 10_000;
    private const int Ready = 2_000;
    private const int Clients = 64;
    private const int NothingToPick = 5;
    private const string Token = "bench";

    public void Run() => Workbench.Table(
        $"{Clients} clients of one server drain {Ready:N0} of {Tasks:N0} tasks",
        ["Each claim is", "Claims", "Different tasks", "Held on the remote", "Claims a second", "Claims a push", "Longest wait"],
        [Drain("a request to the API", ByApi), Drain("a run of `lane --server URL pick`", ByProgram)]);

    private static Func<string?> ByApi(string url, string name)
    {
        var http = new HttpClient { DefaultRequestHeaders = { { "Authorization", $"Bearer {Token}" } } };
        return () =>
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, $"{url}/api/commands/pick") { Content = new StringContent($$"""{"claim": "{{name}}", "move": "in-progress"}""") };
            using var response = http.Send(request);
            using var json = JsonDocument.Parse(response.Content.ReadAsStream());
            if (response.IsSuccessStatusCode)
            {
                return json.RootElement.GetProperty("task").GetProperty("id").GetString();
            }

            http.Dispose();
            return json.RootElement.GetProperty("error").GetProperty("code").GetString() == "nothing_to_pick" ? null : throw new InvalidOperationException(json.RootElement.ToString());
        };
    }

    private Func<string?> ByProgram(string url, string name)
    {
        var pick = bench.Lane(bench.Root, "--server", url, "pick", "--quiet", "--claim", name, "--move", "in-progress");
        pick = pick with { Output = Path.Combine(bench.Root, name), Environment = [.. pick.Environment, $"LANE_TOKEN={Token}"] };
        return () => pick.ExitCode() switch
        {
            0 => File.ReadAllText(pick.Output),
            NothingToPick => null,
            var code => throw new InvalidOperationException($"A pick exited with {code}."),
        };
    }

    private string[] Drain(string how, Func<string, string, Func<string?>> connect)
    {
        Workbench.Progress($"Draining a served board, where each claim is {how}");
        var tasks = SampleTasks.Make(Tasks).ConvertAll(task => task with { IsDone = task.Number <= Tasks - Ready, DependsOn = task.DependsOn <= Tasks - Ready ? task.DependsOn : null });
        var clones = new SharedBench(bench).Share($"served-{Guid.NewGuid():N}", tasks, 2);
        var trace = clones[0] + ".trace";
        using var server = Start(SharedBench.Traced(bench.Lane(clones[0], "serve", "--port", "0", "--quiet"), trace));
        try
        {
            var url = server.StandardOutput.ReadLine()!;
            var clock = Stopwatch.StartNew();
            var claims = Task.WhenAll(Enumerable.Range(1, Clients).Select(i =>
                Task.Factory.StartNew(() => Claims(connect(url, $"agent-{i}")), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))).Result.SelectMany(some => some).ToList();
            var seconds = clock.Elapsed.TotalSeconds;
            bench.Lane(clones[1], "sync").Time();
            return
            [
                how, $"{claims.Count}", $"{claims.DistinctBy(claim => claim.Task).Count()}", $"{bench.Lane(clones[1], "list", "is:claimed").Text().Split('\n').Length}", $"{claims.Count / seconds:0}",
                $"{(double)claims.Count / SharedBench.Count(trace, "push"):0}", $"{claims.Max(claim => claim.Wait).TotalSeconds:0.0} s",
            ];
        }
        finally
        {
            server.Kill(entireProcessTree: true);
            server.WaitForExit();
        }
    }

    private static List<(string Task, TimeSpan Wait)> Claims(Func<string?> pick)
    {
        var claims = new List<(string, TimeSpan)>();
        for (var clock = Stopwatch.StartNew(); pick() is { } task; clock.Restart())
        {
            claims.Add((task, clock.Elapsed));
        }

        return claims;
    }

    private static Process Start(Invocation command)
    {
        var start = new ProcessStartInfo(command.Arguments[0], command.Arguments[1..]) { WorkingDirectory = command.Directory, RedirectStandardOutput = true };
        start.Environment.Clear();
        foreach (var pair in command.Environment.Append($"LANE_TOKEN={Token}").Select(variable => variable.Split('=', 2)))
        {
            start.Environment[pair[0]] = pair[1];
        }

        return Process.Start(start)!;
    }
}
