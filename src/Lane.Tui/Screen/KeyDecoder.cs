using System.Buffers;
using System.Runtime.InteropServices;

namespace Lane.Tui.Screen;

/// <summary>Turns a terminal's bytes into keys, however they are split between reads. A sequence that it doesn't know is dropped whole.</summary>
internal sealed class KeyDecoder
{
    private const byte Escape = 0x1b;

    private readonly List<byte> held = [];
    private bool isPasting;

    /// <summary>How long to wait for the rest of a sequence before <see cref="Flush"/>. Only silence tells the Escape key from the start of one.</summary>
    public TimeSpan? Patience => isPasting || held.Count > 2 || held is [not Escape, ..] ? TimeSpan.FromSeconds(5) : held.Count > 0 ? TimeSpan.FromMilliseconds(25) : null;

    private static ReadOnlySpan<byte> PasteEnd => "\e[201~"u8;

    public List<Key> Feed(ReadOnlySpan<byte> bytes)
    {
        // A long paste is searched only where it is new.
        var searched = isPasting ? Math.Max(0, held.Count - PasteEnd.Length) : 0;
        held.AddRange(bytes);
        var keys = new List<Key>();
        ReadOnlySpan<byte> rest = CollectionsMarshal.AsSpan(held);
        for (; !rest.IsEmpty; searched = 0)
        {
            var (key, length) = !isPasting ? Read(rest)
                : rest[searched..].IndexOf(PasteEnd) is >= 0 and var end ? (Pasted(rest[..(searched + end)]), searched + end + PasteEnd.Length)
                : (null, 0);
            if (length == 0)
            {
                break;
            }

            isPasting = !isPasting && rest.StartsWith("\e[200~"u8);
            rest = rest[length..];
            keys.AddRange(key is { } known ? [known] : []);
        }

        held.RemoveRange(0, held.Count - rest.Length);
        return keys;
    }

    /// <summary>Gives up waiting for the rest.</summary>
    public List<Key> Flush()
    {
        List<Key> keys = isPasting ? [Pasted(CollectionsMarshal.AsSpan(held))] : held is [Escape] or [Escape, _] ? [new("esc")] : [];
        held.Clear();
        isPasting = false;
        return keys;
    }

    private static Key Pasted(ReadOnlySpan<byte> bytes) =>
        new(Key.Paste, string.Concat(Encoding.UTF8.GetString(bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').Where(c => c is '\n' or '\t' || !char.IsControl(c))));

    /// <summary>The first key and its length, which is 0 if it is not all there.</summary>
    private static (Key? Key, int Length) Read(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [Escape] or [Escape, (byte)'O'] or [Escape, (byte)'[', (byte)'['] => (null, 0),
        [Escape, (byte)'[', (byte)'[', _, ..] => (null, 4),
        [Escape, (byte)'[', .. var rest] => rest.IndexOfAnyExceptInRange((byte)' ', (byte)'?') is >= 0 and var end ? Sequence(rest, end) : (null, 0),
        [Escape, (byte)'O', var last, ..] => (Named("", (char)last), 3),
        [Escape, (byte)']', .. var rest] => Answer(rest),
        [Escape, (byte)'\r', ..] => (new Key("newline"), 2),
        [Escape, 0x7f, ..] => (new Key("ctrl-w"), 2),
        [Escape, (byte)'b', ..] => (new Key("ctrl-left"), 2),
        [Escape, (byte)'f', ..] => (new Key("ctrl-right"), 2),
        [Escape, ..] => (new Key("esc"), 1),
        [(byte)'\r', ..] => (new Key("enter"), 1),
        [(byte)'\n', ..] => (new Key("newline"), 1),
        [(byte)'\t', ..] => (new Key("tab"), 1),
        [(byte)' ', ..] => (new Key("space", " "), 1),
        [0x7f or 8, ..] => (new Key("backspace"), 1),
        [< 0x20 and var control, ..] => (new Key($"ctrl-{(char)(control + 'a' - 1)}"), 1),
        _ => Rune.DecodeFromUtf8(bytes, out var rune, out var length) switch
        {
            OperationStatus.Done when !Rune.IsControl(rune) => (new Key(rune.ToString(), rune.ToString()), length),
            OperationStatus.NeedMoreData => (null, 0),
            _ => (null, length),
        },
    };

    private static (Key?, int) Sequence(ReadOnlySpan<byte> rest, int end) => (Encoding.ASCII.GetString(rest[..end]), (char)rest[end]) switch
    {
        // A terminal that knows only the oldest reports of the mouse sends three more bytes, which must not pass for keys.
        ("", 'M') => rest is [_, var button, var x, var y, ..] ? (Mouse(button - 32, x - 32, y - 32, isRelease: (button & 0x43) == 3), 6) : (null, 0),
        (['<', .. var numbers], 'M' or 'm') when numbers.Split(';') is [var button, var x, var y] => (Mouse(Number(button), Number(x), Number(y), rest[end] == 'm'), end + 3),
        (var numbers, >= '@' and <= '~' and var last) => (Named(numbers, last), end + 3),
        _ => (null, end + 2),
    };

    private static int Number(string text) => int.TryParse(text, out var number) ? number : 0;

    private static Key? Mouse(int button, int x, int y, bool isRelease) =>
        (isRelease ? Key.Release : (button & ~0x1c) switch { 0 => Key.Press, 64 => Key.WheelUp, 65 => Key.WheelDown, _ => null }) is { } name ? new Key(name, "", x - 1, y - 1) : null;

    private static Key? Named(string numbers, char last)
    {
        var parts = numbers.Split(';');
        var name = (last, parts[0]) switch
        {
            ('A', _) => "up",
            ('B', _) => "down",
            ('C', _) => "right",
            ('D', _) => "left",
            ('H', _) or ('~', "1" or "7") => "home",
            ('F', _) or ('~', "4" or "8") => "end",
            ('Z', _) => "shift-tab",
            ('M', _) => "enter",
            ('~', "3") => "delete",
            ('~', "5") => "pageup",
            ('~', "6") => "pagedown",
            _ => null,
        };
        return name is null ? null : new Key(parts.ElementAtOrDefault(1) switch { null or "1" => name, "2" => "shift-" + name, _ => "ctrl-" + name });
    }

    private static (Key?, int) Answer(ReadOnlySpan<byte> rest)
    {
        var end = rest.IndexOfAny((byte)'\a', Escape);
        return rest is [not (>= (byte)'0' and <= (byte)'9'), ..] ? (new Key("esc"), 1)
            : end < 0 || rest[end..] is [Escape] ? (null, 0)
            : (rest.StartsWith("11;"u8) ? new Key(Key.Background, Encoding.ASCII.GetString(rest[3..end])) : null, 2 + end + (rest[end] == Escape ? 2 : 1));
    }
}
