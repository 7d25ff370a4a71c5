namespace Lane.Tests.Simulation;

/// <summary>The model of promises 1 and 4: it remembers every claim and number that any clone was ever shown.</summary>
internal sealed class Witness
{
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(2);

    private readonly Dictionary<string, Tenure> tenures = [];
    private readonly HashSet<(string Task, int Number)> numbers = [];

    /// <summary>A claim that its holder was told is theirs, first at one step, and until the latest expiry that they were shown.</summary>
    private sealed record Tenure(string Task, Claim Claim, int ToldAt)
    {
        public int TakenAt => Claim.Since.Millisecond;

        public override string ToString() => $"{Claim.Holder} (step {TakenAt}, {Claim.Since:HH:mm:ss} to {Claim.Expires:HH:mm:ss})";
    }

    public int Tenures => tenures.Count;

    public void See(Step step, IEnumerable<TaskItem> tasks)
    {
        foreach (var task in tasks)
        {
            if (task.Number is { } number)
            {
                numbers.Add((task.Id, number));
            }

            if (task.Claim is { IsProvisional: false } claim && claim.Holder == step.Actor)
            {
                tenures[claim.Token] = new Tenure(task.Id, claim, tenures.GetValueOrDefault(claim.Token)?.ToldAt ?? step.Number);
            }
        }
    }

    /// <summary>Of two holders of a task, one must have been done before the other began: run out by the other's clock, or ended by someone who knew of it.</summary>
    public void CheckClaims(Ledger ledger)
    {
        bool IsOver(Tenure first, Tenure next)
        {
            var enders = ledger.Of(first.Task, "release", "delete")
                .Concat(ledger.Of(first.Task, "status").Where(move => move.Value == "done" || (move.Step.Actor != first.Claim.Holder && move.Step.Number != next.TakenAt)))
                .Concat(ledger.Of(first.Task, "take").Where(resolve => resolve.Value == "status"))
                .Where(end => end.Step.Number > first.TakenAt && end.Step.MaySee.Contains(first.TakenAt));

            // Anyone may close a task in review, whoever holds it by then.
            return first.Claim.Expires + Grace <= next.Claim.Since || enders.Concat(ledger.Of(first.Task, "approve")).Any(end => end.Step.Number <= next.ToldAt);
        }

        foreach (var (a, b) in tenures.Values.SelectMany(a => tenures.Values.Select(b => (a, b))).Where(pair => pair.a.Task == pair.b.Task && pair.a.Claim.Holder != pair.b.Claim.Holder))
        {
            Assert.True(IsOver(a, b) || IsOver(b, a), $"Promise 1: {a} and {b} were both told that they hold {a.Task}.");
        }
    }

    /// <summary>No number was ever shown for two tasks, nor a task with two numbers, and each still leads to its task.</summary>
    public void CheckNumbers(Board board)
    {
        foreach (var (task, number) in numbers)
        {
            var others = numbers.Where(other => (other.Task == task) != (other.Number == number)).ToList();
            Assert.True(others.Count == 0, $"Promise 4: {task} was number {number}, but also shown were {string.Join(", ", others)}.");
            Assert.Equal(task, board.Log(new LogQuery { Task = number.ToString() })[0].TaskId);
        }
    }

    /// <summary>What holds even if the remote lost numbers that it had given: a task gives up its number only to another task, or for one it also had.</summary>
    public void CheckNumbersAfterAccidents(Board board, Ledger ledger)
    {
        foreach (var task in board.List(new TaskQuery { IncludeClosed = true }).Tasks.Where(task => numbers.Any(seen => seen.Task == task.Id && seen.Number != task.Number)))
        {
            var isReported = board.Get(task.Id).Conflicts.Any(conflict => conflict.Field == "number") || ledger.Of(task.Id, "keep", "delete").Count > 0;
            Assert.True(isReported, $"Promise 4: {task.Id} changed its number to {task.Number}, and no conflict says so.");
        }
    }
}
