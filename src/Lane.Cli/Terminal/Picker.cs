namespace Lane.Cli.Terminal;

internal static class Picker
{
    public static bool IsPossible => false;

    public static string Choose(CliContext cli, string missing) => throw cli.Line.Mistake($"lane {cli.Line.Command!.Name} needs {missing}.");
}
