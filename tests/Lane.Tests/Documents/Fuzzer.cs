using System.Text;
using Lane.Documents;

namespace Lane.Tests.Documents;

/// <summary>Feeds a parser damaged copies of good input. It may accept or refuse each, but may not crash or hang.</summary>
internal static class Fuzzer
{
    private static readonly string[] Pieces =
    [
        .. Texts.Awkward, "\n", "\n", "\n  ", "\n- ", ": ", ":", " ", "\t", "\r", "\0", "[", "]", "{", "}", ",", "&a ", "*a", "!!", "!<", "|+", ">9", "|-\n", "\\u", "\\ud800", "\\U7fffffff", "\\x",
        "%TAG ! a\n", "%YAML 1.1\n", "? ", "-1", "99999999999999999999", "999999w", "9999-12-31T23:59:59.999-14:00", "0001-01-01T00:00:00+14:00", "/", "..",
    ];

    public static void Run(string[] samples, Action<byte[]> parse, int count = 5_000)
    {
        byte[] input = [];
        var (accepted, random) = (0, new Random(1));
        var work = Task.Factory.StartNew(
            () => Record.Exception(() =>
            {
                Array.ForEach(samples, sample => parse(input = Encoding.UTF8.GetBytes(sample)));
                for (var i = 0; i < (TestWorld.IsLongRun ? 10 * count : count); i++)
                {
                    try
                    {
                        parse(input = Damage(random, samples[random.Next(samples.Length)]));
                        accepted++;
                    }
                    catch (Exception error) when (error is DocumentException or LaneException)
                    {
                        Assert.NotEmpty(error.Message);
                    }
                }
            }),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        var outcome = work.Wait(TimeSpan.FromMinutes(5)) ? work.Result?.ToString() : "It hung.";
        Assert.True(outcome is null, $"Input {YamlWriter.Quote(TextDecoder.Decode(input))}: {outcome}");
        Assert.True(accepted > 0, "No input was accepted, so the fuzzer reached nothing.");
    }

    private static byte[] Damage(Random random, string text)
    {
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            var end = Math.Min(text.Length, at + random.Next(12));
            var piece = Pieces[random.Next(Pieces.Length)];
            text = random.Next(12) switch
            {
                0 => text[..at],
                1 or 2 => text[..at] + text[end..],
                3 => text.Insert(random.Next(text.Length + 1), text[at..end]),
                4 or 5 => text[..at] + piece + text[end..],
                _ => text.Insert(at, piece),
            };
        }

        var bytes = (random.Next(20) == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(text);
        if (bytes.Length > 0 && random.Next(8) == 0)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return bytes;
    }
}
