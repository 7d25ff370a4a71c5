namespace Lane.Tests.Simulation;

/// <summary>Several clones of one real remote take random steps, then sync, and the result is checked against the models.</summary>
internal sealed class Scenario : IDisposable
{
    private const string BoardRef = "refs/lane/board";

    private readonly TestWorld world = new();
    private readonly Random random;
    private readonly int seed;
    private readonly bool hasAccidents;
    private readonly Network network;
    private readonly Player[] players;
    private readonly Witness witness = new();
    private readonly List<Step> steps = [];
    private readonly List<string> births = [];
    private DateTimeOffset now = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private int merges;

    public Scenario(int seed, bool hasAccidents)
    {
        (random, this.seed, this.hasAccidents) = (new Random(seed), seed, hasAccidents);
        network = new Network(new Random(~seed)) { IsFaulty = false };
        var mostSkew = seed % 2 == 0 ? 50 : 1200;
        players = [.. new[] { "ana", "ben", "cai", "dee" }.Take(3 + (seed % 3 / 2)).Select(name =>
            new Player(name, world.Clone(name), network, TimeSpan.FromSeconds(random.Next(-mostSkew, mostSkew))))];
    }

    public string Transcript => string.Join('\n', steps);

    public string Summary =>
        $"{steps.Count} steps, {steps.Count(step => step.Answer == Answer.Acknowledged)} acknowledged, {steps.Count(step => step.Answer == Answer.Refused)} refused, {merges} merges, {witness.Tenures} claims";

    public void Run(int count)
    {
        Take(players[0], step =>
        {
            step.Text = "init";
            players[0].Board.Init();
        });
        Take(players[0], step => players[0].Board.Apply(new ChangeSetting("sync.mode", step.Text = random.Next(3) == 0 ? "manual" : "auto")));

        // With fewer than two tasks, a write makes one.
        Take(players[0], step => Write(players[0], step));
        Take(players[0], step => Write(players[0], step));
        Array.ForEach(players, Sync);
        network.IsFaulty = true;
        while (steps.Count < count)
        {
            Play(players[random.Next(players.Length)]);
        }

        CheckSymmetryBetweenClones();
        Converge();
        CheckOutcome();
    }

    public void Dispose()
    {
        Array.ForEach(players, player => player.Dispose());
        world.Dispose();
    }

    private void Play(Player player)
    {
        now += random.Next(25) == 0 ? TimeSpan.FromMinutes(random.Next(20, 70)) : TimeSpan.Zero;
        _ = network.Offline.Contains(player.Name) ? random.Next(3) == 0 && network.Offline.Remove(player.Name) : random.Next(7) == 0 && network.Offline.Add(player.Name);
        switch (random.Next(100))
        {
            case < 20:
                Sync(player, (SyncDirection)(random.Next(5) % 3));
                break;
            case < 22:
                player.CheckIndex();
                break;
            case < 29 when hasAccidents:
                Take(player, DamageRemote);
                break;
            default:
                Take(player, step => Write(player, step));
                break;
        }
    }

    private void Take(Player player, Action<Step> act)
    {
        now += TimeSpan.FromSeconds(random.Next(1, 90));
        var step = new Step(steps.Count, player.Name, player.Now = (now + player.Skew).AddMilliseconds(steps.Count)) { Saw = player.Known };
        steps.Add(step);
        network.Deliver(0.2);
        var before = player.Board.Clone.Tip;
        act(step);
        step.Text += string.Concat(network.Faults.Select(fault => $" [{fault}]")) + (network.Offline.Contains(player.Name) ? " [offline]" : "");
        step.MaySee = player.Known = player.Board.Log().Select(entry => entry.Time.Millisecond).ToHashSet();
        step.Text += step.MaySee.Except(step.Saw).Where(number => number != step.Number).Order().ToList() is { Count: > 0 } news ? $" (got {string.Join(' ', news)})" : "";
        Assert.True(step.Saw.IsSubsetOf(step.MaySee), $"Promise 2: {player.Name} has lost steps {string.Join(' ', step.Saw.Except(step.MaySee))}.");

        var tasks = player.Tasks();
        witness.See(step, tasks);
        births.AddRange([.. tasks.OrderBy(task => task.Created).Select(task => task.Id).Except(births)]);
        merges += before is not null && network.Fetched is [.., var fetched] && player.CheckSymmetry(before, fetched) ? 1 : 0;
        network.Faults.Clear();
        network.Fetched.Clear();
    }

    private void Write(Player player, Step step)
    {
        var (operation, claims) = new Moves(random, seed, step, player.Board, [.. player.Tasks().OrderBy(task => births.IndexOf(task.Id))]).Choose();
        var options = new WriteOptions { Offline = random.Next(network.Offline.Contains(player.Name) ? 2 : 6) == 0, Force = operation is EditComment or RemoveComment };
        var effects = step.Effects.Where(effect => effect.Task is not null || operation is PickTask || effect.Field == "title");
        step.Text = $"{operation.Name}{(options.Offline ? " --offline" : "")} {string.Join("; ", effects.Select(effect => $"{effect.Task} {effect.Field} {effect.Value}".Trim()))}";
        try
        {
            var result = player.Board.Apply(operation, options);
            step.Answer = result.Changed ? Answer.Acknowledged : Answer.Unchanged;
            step.Text += $" -> {step.Answer}, {result.Sync} {string.Join(' ', result.Tasks.Select(task => $"{task.Id}={task.Number}"))}";
            witness.See(step, result.Tasks);
            step.Effects = operation is RankTask ? [step.Effects[0] with { Value = result.Tasks[0].Rank }] : step.Effects;
            Assert.False(claims && !options.Offline && (result.Sync != SyncState.Published || result.Tasks[0].Claim is { IsProvisional: true }), "Promise 1: a claim was granted without the remote.");
        }
        catch (LaneException error) when (error.Kind is ErrorKind.Refused or ErrorKind.NotFound or ErrorKind.NothingToPick or ErrorKind.Remote)
        {
            step.Answer = error.Kind == ErrorKind.Remote ? Answer.Unknown : Answer.Refused;
            step.Text += $" -> {error.Code}";
            Assert.False(error.Kind == ErrorKind.Remote && !IsExcused(player, error), $"The remote was there, but: {error.Message}");
        }
    }

    private bool IsExcused(Player player, LaneException error) => network.Offline.Contains(player.Name) || network.Faults.Count > 0 || (hasAccidents && error.Code == "remote_rewound");

    private void Sync(Player player) => Sync(player, SyncDirection.Both);

    private void Sync(Player player, SyncDirection direction) => Take(player, step =>
    {
        step.Text = $"sync {direction}";
        try
        {
            var result = player.Board.Sync(new SyncOptions { Direction = direction });
            Assert.True(direction == SyncDirection.Pull || result.State == SyncState.Published, "Promise 3: a sync left changes waiting.");
        }
        catch (LaneException error) when (error.Code == "remote_unreachable" && IsExcused(player, error))
        {
            step.Text += $" -> {error.Code}";
        }
    });

    private void DamageRemote(Step step)
    {
        var line = world.Run(world.Remote.Path, "git", ["rev-list", "--first-parent", "--max-count=5", BoardRef, "--"]).Lines;
        var back = random.Next(5);
        step.Text = back == 0 || back >= line.Length ? "the remote is wiped" : $"the remote is rewound by {back}";
        world.Remote.Git(back == 0 || back >= line.Length ? ["update-ref", "-d", BoardRef] : ["update-ref", BoardRef, line[back]]);
    }

    private void CheckSymmetryBetweenClones()
    {
        foreach (var other in players.Skip(1))
        {
            players[0].Repo.Git("fetch", "--quiet", other.Repo.Path, $"+{BoardRef}:refs/simulation/peer");
            merges += players[0].CheckSymmetry(players[0].Board.Clone.Tip!, other.Board.Clone.Tip!) ? 1 : 0;
        }
    }

    private void Converge()
    {
        network.IsFaulty = false;
        network.Offline.Clear();
        network.Deliver(1);
        for (var round = 0; round < 2; round++)
        {
            random.Shuffle(players);
            Array.ForEach(players, Sync);
        }

        Assert.All(players, player => Assert.True(player.Repo.BoardTree == world.Remote.BoardTree, $"Promise 3: {player.Name} has not converged."));
    }

    private void CheckOutcome()
    {
        var board = players[0].Board;
        var ledger = new Ledger(steps, board.Log(), refusalsAreFinal: !hasAccidents);
        ledger.Check(board);
        if (hasAccidents)
        {
            witness.CheckNumbersAfterAccidents(board, ledger);
        }
        else
        {
            witness.CheckClaims(ledger);
            witness.CheckNumbers(board);
            Assert.DoesNotContain(board.Conflicts(), conflict => conflict.Field is "number" or "claim");
        }

        Assert.All(players[0].Tasks(), task => Assert.True(task is { Number: not null, Claim: not { IsProvisional: true } }, $"{task.Id} still waits for the referee."));
        string[] mayBeLost = ["lost/templates/", "lost/recurrences/"];
        Assert.Empty(board.Check().Where(problem => problem.Code is not ("cycle" or "dangling_link") && !Array.Exists(mayBeLost, problem.Message.StartsWith)).Select(problem => problem.Message));
        Array.ForEach(players, player => player.CheckIndex());
    }
}
