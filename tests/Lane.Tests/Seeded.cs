using CsCheck;

namespace Lane.Tests;

/// <summary>Runs a property on generated values, the same ones every time. The long form runs ten times as many.</summary>
internal static class Seeded
{
    public static void Holds<T>(this Gen<T> values, int count, Action<T> property)
    {
        for (var i = 1; i <= (TestWorld.IsLongRun ? 10 * count : count); i++)
        {
            var source = new PCG(1, (ulong)i * 0x9E3779B97F4A7C15);
            var seed = source.ToString();
            if (Record.Exception(() => property(values.Generate(source, null, out _))) is { } error)
            {
                // CsCheck starts from the failing seed, and reports the smallest failure that it then finds.
                values.Sample(property, seed: seed, iter: 2_000, threads: 1);
                throw new InvalidOperationException($"Seed {seed} failed.", error);
            }
        }
    }
}
