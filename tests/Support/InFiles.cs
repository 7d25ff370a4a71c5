using System.Runtime.CompilerServices;
using Xunit.Sdk;
using Xunit.v3;

namespace Lane.Testing;

/// <summary>Marks a subclass that runs its base's tests on a board of files, with numbers turned on.</summary>
public interface IInFiles;

/// <summary>A test of what only a board in refs has, such as a remote. A class that is <see cref="IInFiles"/> leaves it out.</summary>
[XunitTestCaseDiscoverer(typeof(RefsFactDiscoverer))]
[AttributeUsage(AttributeTargets.Method)]
public sealed class RefsFactAttribute([CallerFilePath] string? file = null, [CallerLineNumber] int line = -1) : FactAttribute(file, line);

/// <summary>The same, for a theory.</summary>
[XunitTestCaseDiscoverer(typeof(RefsTheoryDiscoverer))]
[AttributeUsage(AttributeTargets.Method)]
public sealed class RefsTheoryAttribute([CallerFilePath] string? file = null, [CallerLineNumber] int line = -1) : TheoryAttribute(file, line);

public sealed class RefsFactDiscoverer : FactDiscoverer
{
    public override ValueTask<IReadOnlyCollection<IXunitTestCase>> Discover(ITestFrameworkDiscoveryOptions discoveryOptions, IXunitTestMethod testMethod, IFactAttribute factAttribute) =>
        testMethod.TestClass.Class.IsAssignableTo(typeof(IInFiles)) ? new([]) : base.Discover(discoveryOptions, testMethod, factAttribute);
}

public sealed class RefsTheoryDiscoverer : TheoryDiscoverer
{
    public override ValueTask<IReadOnlyCollection<IXunitTestCase>> Discover(ITestFrameworkDiscoveryOptions discoveryOptions, IXunitTestMethod testMethod, IFactAttribute factAttribute) =>
        testMethod.TestClass.Class.IsAssignableTo(typeof(IInFiles)) ? new([]) : base.Discover(discoveryOptions, testMethod, factAttribute);
}
