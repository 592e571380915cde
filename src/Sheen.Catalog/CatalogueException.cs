namespace Sheen.Catalog;

/// <summary>A catalogue that cannot be opened, read or written. The message names the file, the cause and the way out.</summary>
public sealed class CatalogueException : IOException
{
    internal CatalogueException(string path, string cause, Exception? innerException = null)
        : base($"{path}: {cause}", innerException)
    {
    }

    /// <summary>Whether it is for want of a permission.</summary>
    internal bool IsDenial { get; init; }
}
