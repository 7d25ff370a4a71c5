namespace Lane.Tests.Simulation;

/// <summary>What a step means to do to one field. A null task is the one that the step creates or picks.</summary>
internal sealed record Effect(string? Task, string Field, string? Value = null)
{
    /// <summary>Stands for the task in a change to the settings.</summary>
    public const string Settings = "settings";
}

internal enum Answer
{
    Unchanged,
    Acknowledged,
    Refused,

    /// <summary>The remote was needed and didn't answer, so the change may or may not have landed.</summary>
    Unknown,
}

/// <summary>One thing that one clone did. Its number is also the millisecond of its time, which is how the log is traced to it.</summary>
internal sealed class Step(int number, string actor, DateTimeOffset time)
{
    public int Number => number;

    public string Actor => actor;

    public DateTimeOffset Time => time;

    public string Text { get; set; } = "";

    public List<Effect> Effects { get; set; } = [];

    public Answer Answer { get; set; }

    /// <summary>The steps that its clone had before it. It certainly acted on these.</summary>
    public IReadOnlySet<int> Saw { get; set; } = new HashSet<int>();

    /// <summary>The steps that its clone had after it. It may have fetched some of them first.</summary>
    public IReadOnlySet<int> MaySee { get; set; } = new HashSet<int>();

    public override string ToString() => $"{number,3} {time:dd HH:mm:ss} {actor}: {Text}";
}
