namespace Sheen;

/// <summary>A measure's declaration. Help, output, the catalogue and the page all read it.</summary>
/// <param name="name">Its word in <c>--measures</c>, and its key in the catalogue.</param>
/// <param name="group">Its flag, or none for a measure that only the catalogue uses.</param>
/// <param name="version">Raise it with any change that moves a value. Catalogues then take this measure again, and only this one.</param>
/// <param name="columns">What it gives, in the order of the output.</param>
/// <param name="start">Makes its meter for one sound, from the front ends that it reads.</param>
internal sealed class Measure(string name, Measures group, int version, Column[] columns, Func<Pass, IMeter> start)
{
    public string Name => name;

    public Measures Group => group;

    public int Version => version;

    public Column[] Columns => columns;

    /// <summary>What it gives that is not for reading, such as a fingerprint.</summary>
    public ByteColumn? Bytes { get; init; }

    /// <summary>False for a measure that depends on a setting which a file does not carry.</summary>
    public bool InCatalogue { get; init; } = true;

    public IMeter Start(Pass pass) => start(pass);
}
