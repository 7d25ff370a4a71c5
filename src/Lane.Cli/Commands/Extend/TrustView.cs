using Lane.Extending;

namespace Lane.Cli.Commands;

/// <summary>A board's commands, shown whole, so that no part of one can hide or pass for lane's own words.</summary>
internal static class TrustView
{
    public static JsonObject Json(CommandSetting setting) => new(("key", setting.Key), ("value", setting.Text), ("state", Name(setting.State)));

    /// <summary>What waits for trust comes last, next to the question.</summary>
    public static void Write(Output output, IEnumerable<CommandSetting> settings)
    {
        foreach (var setting in settings.OrderBy(setting => setting.State != TrustState.Trusted))
        {
            var lines = setting.Text.TrimEnd('\n').Split('\n');
            output.Line(
                new Span(SafeText.Exact(setting.Key), Style.Bold), new Span($" ({Name(setting.State)})", setting.State == TrustState.Trusted ? Style.Green : Style.Yellow));
            foreach (var (i, line) in lines.Index())
            {
                // Numbers tell the reader that the start of a long command has scrolled away.
                var number = lines.Length == 1 ? "" : $"{i + 1} ".PadLeft($"{lines.Length} ".Length);
                output.Line(new Span($"  {number}│ ", Style.Dim), SafeText.Exact(line));
            }

            output.Line();
        }
    }

    private static string Name(TrustState state) => state switch { TrustState.Trusted => "trusted", TrustState.Changed => "changed", _ => "untrusted" };
}
