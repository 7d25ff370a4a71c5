namespace Lane.Extending;

internal enum TrustState
{
    /// <summary>Nothing is recorded for the setting on this machine.</summary>
    Untrusted,

    /// <summary>Another value of the setting was trusted.</summary>
    Changed,

    Trusted,
}

/// <summary>A setting that is a command or steers one, as it was when it was read.</summary>
/// <param name="Path">The keys that lead to it.</param>
/// <param name="Value">Its value.</param>
/// <param name="State">Whether this machine's user has agreed to that value.</param>
internal sealed record CommandSetting(string[] Path, YamlValue Value, TrustState State)
{
    public string Key => string.Join('.', Path);

    public string Text => Value.Display ?? "";

    /// <summary>Why it may not run.</summary>
    public string Objection => State == TrustState.Changed ? $"The board's setting {Key} has changed since you trusted it" : $"The board's setting {Key} is not trusted on this machine";
}
