namespace Lane.Queries;

/// <summary>Measures flow from the times that tasks carry, so that imported tasks count like any other.</summary>
internal static class Flow
{
    private const int UsualWeeks = 12;
    private const int MostDays = 31;
    private const int MostWeeks = 54;

    /// <summary>A task that doesn't say when it was created has this time.</summary>
    private static readonly DateTimeOffset Unknown = DateTimeOffset.UnixEpoch;

    public static FlowMetrics Measure(Snapshot board, TaskQuery query, Period asked, FlowInterval? interval)
    {
        var outcomes = Outcomes.Read(board, query);
        var (tasks, config, today) = (outcomes.Tasks, board.Config, When.DayOf(board.Now));
        var period = Bounded(asked, outcomes, board.Now);
        var (first, last) = (When.DayOf(period.Start), When.DayOf(period.End));
        var length = interval ?? (last.DayNumber - first.DayNumber) switch { < MostDays => FlowInterval.Day, < 7 * MostWeeks => FlowInterval.Week, _ => FlowInterval.Month };
        var (open, done) = (tasks.FindAll(task => !task.Category.IsClosed()), outcomes.Completed.FindAll(one => period.Contains(one.Time) && one.Task.Closed is not null));
        return new FlowMetrics
        {
            Since = period.Start,
            Until = period.End,
            ByStatus = Count(tasks, task => task.Status, config.Workflow.Statuses.Select(status => status.Name)),
            ByPriority = Count(open, task => task.Priority, config.Priorities.Reverse()),
            ByType = Count(open, task => task.Type, []),
            Open = open.Count,
            Blocked = open.Count(task => task.IsBlocked),
            Overdue = open.Count(task => task.IsOverdue(today)),
            LeadTime = Percentiles.Of(done.Select(one => one.Task.Created == Unknown ? null : (TimeSpan?)(one.Time - one.Task.Created))),
            CycleTime = Percentiles.Of(done.Select(one => one.Time - one.Task.Started)),
            Interval = length,
            Steps = Steps(outcomes, period, length),
            Ageing =
            [
                .. open.Where(IsInProgress).Select(task => new AgeingTask(task, (task.Started ?? task.Created) is var start && start < board.Now ? board.Now - start : TimeSpan.Zero))
                    .OrderBy(ageing => -ageing.Age.Ticks),
            ],
        };
    }

    private static bool IsInProgress(TaskItem task) => task.Category is Category.Active or Category.Review;

    /// <summary>No period reaches into the future. One with no start is the last twelve weeks, or the tasks' whole life if that is shorter.</summary>
    private static Period Bounded(Period asked, Outcomes outcomes, DateTimeOffset now)
    {
        var end = asked.End > now ? now : asked.End < Unknown ? Unknown : asked.End;
        if (asked.Start != Period.Always.Start)
        {
            return asked.Start <= now
                ? new Period(asked.Start < Unknown ? Unknown : asked.Start, end)
                : throw LaneException.Usage("The period would start in the future.", "Give a time in the past, such as: --since -4w");
        }

        var usual = StartOf(When.DayOf(end), FlowInterval.Week).AddDays(-7 * (UsualWeeks - 1));
        var oldest = outcomes.Tasks.Select(task => task.Created.UtcTicks).Concat(outcomes.Completed.Select(done => Math.Min(done.Time.UtcTicks, done.Task.Created.UtcTicks))).Append(end.UtcTicks).Min();
        var first = When.DayOf(new DateTimeOffset(oldest, TimeSpan.Zero));
        return new Period(Midnight(first > usual ? first : usual), end);
    }

    private static List<FlowStep> Steps(Outcomes outcomes, Period period, FlowInterval interval)
    {
        var steps = new List<FlowStep>();
        for (var day = StartOf(When.DayOf(period.Start), interval); day <= When.DayOf(period.End); day = Next(day, interval))
        {
            steps.Add(new FlowStep(day));
        }

        // Each task adds its differences to the steps, and a running sum then gives how things stood.
        var (before, after, starts) = (new FlowStep(default), new FlowStep(default), steps.Select(step => Midnight(step.Start).UtcTicks).ToArray());
        FlowStep At(DateTimeOffset time) => time < period.Start ? before
            : time > period.End ? after
            : steps[Array.BinarySearch(starts, time.UtcTicks) is var index && index >= 0 ? index : Math.Max(0, ~index - 1)];
        void Add(TaskItem task, bool isDone)
        {
            var closed = task.Category.IsClosed() ? task.Closed ?? task.Updated : DateTimeOffset.MaxValue;
            var created = task.Created < closed ? task.Created : closed;

            // A task that went back to the backlog is waiting again, and when it did so is not on the task.
            var began = IsInProgress(task) ? task.Started ?? created : task.Category.IsClosed() ? task.Started ?? closed : closed;
            var started = began < created ? created : began > closed ? closed : began;
            At(created).Created++;
            At(created).Waiting++;
            At(started).Waiting--;
            At(started).InProgress++;
            At(closed).InProgress--;
            At(closed).Completed += isDone ? 1 : 0;
            At(closed).Cancelled += isDone ? 0 : 1;
        }

        var completed = outcomes.Completed.Select(done => done.Task).ToHashSet();
        foreach (var task in outcomes.Tasks.Union(completed))
        {
            Add(task, completed.Contains(task));
        }

        before.Done = before.Completed;
        foreach (var (step, previous) in steps.Zip(steps.Prepend(before)))
        {
            (step.Waiting, step.InProgress, step.Done) = (previous.Waiting + step.Waiting, previous.InProgress + step.InProgress, previous.Done + step.Completed);
        }

        return steps;
    }

    /// <summary>Every known name in its order, then the others, the commonest first.</summary>
    private static OrderedDictionary<string, int> Count(List<TaskItem> tasks, Func<TaskItem, string> nameOf, IEnumerable<string> known)
    {
        var counts = new OrderedDictionary<string, int>(known.Select(name => KeyValuePair.Create(name, 0)), Names.Comparer);
        foreach (var (name, count) in tasks.CountBy(nameOf, Names.Comparer).OrderBy(pair => -pair.Value))
        {
            counts[name] = count;
        }

        return counts;
    }

    private static DateOnly StartOf(DateOnly day, FlowInterval interval) => interval switch
    {
        FlowInterval.Week => day.AddDays(-(((int)day.DayOfWeek + 6) % 7)),
        FlowInterval.Month => day.AddDays(1 - day.Day),
        _ => day,
    };

    private static DateOnly Next(DateOnly start, FlowInterval interval) => interval == FlowInterval.Month ? start.AddMonths(1) : start.AddDays(interval == FlowInterval.Week ? 7 : 1);

    private static DateTimeOffset Midnight(DateOnly day) => new DateTimeOffset(day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Local)).ToUniversalTime();
}
