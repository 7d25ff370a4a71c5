using Lane.Extending;

namespace Lane;

/// <summary>A text that the board has for whoever has just made some kind of change.</summary>
public sealed record Reminder
{
    private Reminder(string name, string text) => (Event, Text) = (name, text);

    /// <summary><c>create</c>, <c>update</c> or <c>close</c>.</summary>
    public string Event { get; }

    /// <summary>What it says.</summary>
    public string Text { get; }

    /// <summary>A task that is closed is updated too, but has only the one reminder.</summary>
    internal static List<Reminder> For(ChangeEffects effects, ConfigDocument settings) =>
    [
        .. from name in ScriptEvents.WithReminders
           let text = settings["reminders", name].Display
           where !string.IsNullOrWhiteSpace(text) && effects.TasksWith(name).Any(task => name != ScriptEvents.Update || !task.Events.Contains(ScriptEvents.Close))
           select new Reminder(name, text.Trim()),
    ];
}
