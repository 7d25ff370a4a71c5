namespace Lane.Web;

/// <summary>A request whose route is known, and how its parts become a command's words.</summary>
/// <param name="Values">What stood in the route's braces.</param>
/// <param name="Query">Its parameters, all of which the route takes.</param>
/// <param name="Body">Its content.</param>
/// <param name="IsLocal">Whether the client is on the server's own machine.</param>
internal sealed record ApiRequest(IReadOnlyList<string> Values, IQueryCollection Query, byte[] Body, bool IsLocal)
{
    private static readonly string[] Flags = ["all", "reverse", "running", "force", "dry_run"];

    /// <summary>A parameter, unless it is missing or empty.</summary>
    public string? this[string name] => Query[name].ToString() is { Length: > 0 } text ? text : null;

    /// <summary>Each parameter that is not among <paramref name="used"/> is the option of that name.</summary>
    public ApiCall Call(string command, IEnumerable<string?> arguments, params string[] used) =>
        new(command, [.. Query.Keys.Except(used).SelectMany(OptionOf)], [.. arguments.OfType<string>()], IsLocal);

    /// <summary>For a command that takes its query as an option.</summary>
    public ApiCall CallWhere(string command, string argument) => Call(command, [this[argument]], argument, "q") is var call && this["q"] is { } query
        ? call with { Options = [.. call.Options, Option("where", query)] }
        : call;

    /// <summary>The call that the body describes: <c>args</c>, and the options by name.</summary>
    public ApiCall CallInBody(string command) => Json.Read(Body, json => new ApiCall(
        command,
        [.. json.EnumerateObject().Where(member => member.Name != "args").SelectMany(member => member.Value.ValueKind switch
        {
            JsonValueKind.Null or JsonValueKind.False => [],
            JsonValueKind.True => [Option(member.Name)],
            _ => member.Value.Texts().ConvertAll(text => Option(member.Name, text)),
        })],
        json.Find("args")?.Texts() ?? [],
        IsLocal));

    public static string Option(string name, string? value = null) => name is [>= 'a' and <= 'z', ..] && name.All(c => char.IsAsciiLetterLower(c) || c is '_' or '-')
        ? $"--{name.Replace('_', '-')}{(value is null ? "" : "=" + value)}"
        : throw Json.Mistake($"\"{name}\" is not the name of an option.");

    private IEnumerable<string> OptionOf(string name) => !Flags.Contains(name) ? Query[name].Where(value => value is { Length: > 0 }).Select(value => Option(name, value))
        : (this[name] is { } text ? Words.TryFlag(text) : true) switch
        {
            true => [Option(name)],
            false => [],
            null => throw Json.Mistake($"'{name}' is true or false, not '{this[name]}'."),
        };
}
