using Lane.Documents;

namespace Lane.Tui.Pages;

/// <summary>A setting's key and its value.</summary>
internal sealed record SettingRow(string Key, string Value);

/// <summary>The board's settings: those that have a value, then the others.</summary>
internal sealed class SettingsPage(LiveBoard board) : ListPage<SettingRow>(board, "Settings")
{
    protected override string[] Headings => ["SETTING", "VALUE"];

    protected override Binding[] Actions =>
    [
        new("enter e space", "Change it", With(Edit), "change"),
        new("n", "Set one that has a name in its key", Add, "other"),
        new("d delete", "Return it to the default", With(row => Live.Write(Set(row.Key, ""))), "default"),
        new("S", "Statuses and limits", () => Ui.Open(new StatusesPage(Live)), "statuses"),
    ];

    public override void Refresh() => Live.Ask(this, Read, Show);

    protected override Span[] Cells(SettingRow item) => [new(item.Key, item.Value == "" ? Style.Dim : Style.Cyan), Storage.ChangeRecord.OneLine(item.Value, 300)];

    protected override string Identity(SettingRow item) => item.Key;

    private static List<SettingRow> Read(Board board)
    {
        var file = board.Read(snapshot => ConfigDocument.Parse(snapshot.ReadFile(BoardPaths.Config)));
        var rows = Settings.In(file).Select(setting => new SettingRow(setting.Key, Commas.Join(setting.Read(file).Strings)));
        return [.. rows.UnionBy(Settings.Keys.Where(key => !key.Any(char.IsUpper)).Select(key => new SettingRow(key, "")), row => row.Key)];
    }

    /// <summary>A command that is edited here may be someone else's with one letter changed, so it is not trusted for having been typed.</summary>
    private static Change Set(string key, string value) => new(
        _ => new ChangeSetting(key, value),
        _ => value == "" ? $"{key} has its default" : Settings.Require(key).NeedsTrust ? $"Set {key}. It is used once you allow it with: lane trust" : $"Set {key}");

    private void Edit(SettingRow row)
    {
        if (row.Key == "instructions" || row.Value.Contains('\n'))
        {
            new Composing(Live).Ask(row.Key, "", $"setting {row.Key}", "Enter", text => Set(row.Key, text), row.Value);
        }
        else
        {
            new Composing(Live).AskLine(row.Key, row.Value, $"setting {row.Key}", "Enter", text => Set(row.Key, text), placeholder: "Empty for the default; commas in a list");
        }
    }

    private void Add()
    {
        void Chosen(string typed) => Edit(Settings.Require(typed).Key is var key && Items.FirstOrDefault(row => Names.Same(row.Key, key)) is { } known ? known : new(key, ""));
        var state = Live.State;
        IEnumerable<string> Spelt(string key) =>
            key.Contains("STATUS", StringComparison.Ordinal) ? state.Config.Workflow.Statuses.Select(status => key.Replace("STATUS", status.Name, StringComparison.Ordinal))
            : key.Contains("PRIORITY", StringComparison.Ordinal) ? state.Config.Priorities.Select(priority => key.Replace("PRIORITY", priority, StringComparison.Ordinal))
            : key.Contains("LABEL", StringComparison.Ordinal) ? state.Labels.Select(label => key.Replace("LABEL", label, StringComparison.Ordinal))
            : [key];
        Ui.Dialog = new Prompt(Ui, "Which setting?", "", Chosen) { Complete = _ => Settings.Keys.SelectMany(Spelt), Placeholder = "Such as labels.ui.color. A word in capitals stands for a name of yours." };
    }
}
