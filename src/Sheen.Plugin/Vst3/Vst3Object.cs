using System.Runtime.InteropServices;

namespace Sheen.Plugin;

/// <summary>An instance as a host holds it: one object with four interfaces, and one count of references for them all.</summary>
internal unsafe struct Vst3Object
{
    private Face component, processor, controller, requirements;
    private GCHandle<Vst3Instance> instance;
    private int references;

    public static Vst3UnknownTable Unknown => new() { QueryInterface = &QueryInterface, AddRef = &AddRef, Release = &Release };

    /// <summary>Null if it has no such interface.</summary>
    public static void* Create(Guid interfaceId)
    {
        Vst3Object* created = Native.Keep(new Vst3Object { instance = new(new Vst3Instance()), references = 1 });
        created->component = new Face { Table = Vst3Component.Table, Owner = created };
        created->processor = new Face { Table = Vst3Processor.Table, Owner = created };
        created->controller = new Face { Table = Vst3Controller.Table, Owner = created };
        created->requirements = new Face { Table = Vst3Processor.Requirements, Owner = created };
        void* face = Find(created, interfaceId);
        Drop(created);
        return face;
    }

    /// <summary>The instance behind any of the interfaces.</summary>
    public static Vst3Instance Of(void* self) => ((Face*)self)->Owner->instance.Target;

    private static Face* Find(Vst3Object* owner, Guid id)
    {
        Face* face = id == Vst3.Unknown || id == Vst3.PluginBase || id == Vst3.Component ? &owner->component
            : id == Vst3.Processor ? &owner->processor
            : id == Vst3.Controller ? &owner->controller
            : id == Vst3.ContextRequirements ? &owner->requirements
            : null;
        Interlocked.Add(ref owner->references, face == null ? 0 : 1);
        return face;
    }

    private static uint Drop(Vst3Object* owner)
    {
        int left = Interlocked.Decrement(ref owner->references);
        if (left == 0)
        {
            owner->instance.Target.Release();
            owner->instance.Dispose();
            NativeMemory.Free(owner);
        }

        return (uint)left;
    }

    [UnmanagedCallersOnly]
    private static int QueryInterface(void* self, Guid* id, void** result)
    {
        if (id == null || result == null)
        {
            return Vst3.InvalidArgument;
        }

        *result = Find(((Face*)self)->Owner, *id);
        return *result != null ? Vst3.Ok : Vst3.NoInterface;
    }

    [UnmanagedCallersOnly]
    private static uint AddRef(void* self) => (uint)Interlocked.Increment(ref ((Face*)self)->Owner->references);

    [UnmanagedCallersOnly]
    private static uint Release(void* self) => Drop(((Face*)self)->Owner);

    private struct Face
    {
        public void* Table;
        public Vst3Object* Owner;
    }
}
